import { Injectable } from '@nestjs/common';

const MAX_LINKS = 10_000;

/** The stretches that this process has added to the chains, which it need not read to trust. */
@Injectable()
export class OwnLinks {
  readonly #ends = new Map<string, string>();

  add(startHash: string, endHash: string): void {
    this.#ends.set(startHash, endHash);
    if (this.#ends.size > MAX_LINKS) this.#ends.delete(this.#ends.keys().next().value!);
  }

  lead(startHash: string, endHash: string): boolean {
    let hash: string | undefined = startHash;
    while (hash !== undefined && hash !== endHash) hash = this.#ends.get(hash);
    return hash === endHash;
  }
}
