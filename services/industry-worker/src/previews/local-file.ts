import { closeSync, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import type { Sink } from '@vams/point-cloud';

/** It blocks, which only the sandbox may do. */
export class LocalFile implements Sink, Disposable {
  size: number;
  readonly #descriptor: number;

  constructor(
    readonly path: string,
    flags: 'r' | 'w+',
  ) {
    this.#descriptor = openSync(path, flags);
    this.size = fstatSync(this.#descriptor).size;
  }

  read(into: Uint8Array, position: number): void {
    for (let done = 0; done < into.length;) {
      const count = readSync(this.#descriptor, into, done, into.length - done, position + done);
      if (count === 0) throw new Error(`it ends at byte ${position + done}, sooner than expected`);
      done += count;
    }
  }

  append(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(this.#descriptor, bytes, done, bytes.length - done, this.size + done);
    }
    this.size += bytes.length;
  }

  [Symbol.dispose](): void {
    closeSync(this.#descriptor);
  }
}
