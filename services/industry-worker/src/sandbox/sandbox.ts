import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Settings } from '@vams/platform';
import { z } from 'zod';
import { SandboxedProcess } from './sandboxed-process.js';

const SETTINGS = {
  VAMS_JOB_MEMORY_MB: z.coerce.number().int().min(16).default(2048),
  VAMS_SCRATCH_DIR: z.string().default(tmpdir()),
};

export interface Scratch extends AsyncDisposable {
  path: string;
}

/** Runs heavy work in a process of its own, which can hang or exhaust its memory without harm. */
@Injectable()
export class Sandbox {
  readonly #memoryMb: number;
  readonly #scratchRoot: string;

  constructor(settings: Settings) {
    const { VAMS_JOB_MEMORY_MB, VAMS_SCRATCH_DIR } = settings.read(SETTINGS);
    this.#memoryMb = VAMS_JOB_MEMORY_MB;
    this.#scratchRoot = VAMS_SCRATCH_DIR;
  }

  /** A folder for one attempt, removed when it is disposed of. */
  async scratch(): Promise<Scratch> {
    await mkdir(this.#scratchRoot, { recursive: true });
    const path = await mkdtemp(join(this.#scratchRoot, 'vams-job-'));
    return {
      path,
      [Symbol.asyncDispose]: () => rm(path, { recursive: true, force: true, maxRetries: 5 }),
    };
  }

  /** `program` is a module that calls `serveTask`. The task can call the methods of `host`. */
  async run<Input, Output>(
    program: URL,
    input: Input,
    host: object,
    signal: AbortSignal,
  ): Promise<Output> {
    signal.throwIfAborted();
    await using child = new SandboxedProcess<Input, Output>(program, {
      memoryMb: this.#memoryMb,
      memorySetting: 'VAMS_JOB_MEMORY_MB',
    });
    return await child.run(input, host, signal);
  }
}
