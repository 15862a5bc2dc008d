import { type ChildProcess, fork } from 'node:child_process';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Settings } from '@vams/platform';
import { createBirpc } from 'birpc';
import { z } from 'zod';
import { JobFailure } from '../running/job-failure.js';
import type { Task } from './task.js';

const SETTINGS = {
  VAMS_JOB_MEMORY_MB: z.coerce.number().int().min(16).default(2048),
  VAMS_SCRATCH_DIR: z.string().default(tmpdir()),
};

/** Left to itself, V8 lets garbage grow to several times what is in use. */
const THRIFT = ['--max-semi-space-size=16', '--heap-growing-percent=50'];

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
    const child = fork(program, {
      execArgv: [`--max-old-space-size=${this.#memoryMb}`, ...THRIFT],
      // No secrets for code that reads users' files, and no Ctrl-C before the worker has drained.
      env: {},
      detached: true,
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    const outcome = Promise.withResolvers<Output>();
    const closed = this.#whyEnded(child).then(outcome.reject);
    const abort = (): void => outcome.reject(signal.reason);
    signal.addEventListener('abort', abort);
    child.on('error', outcome.reject);
    const task = createBirpc<Task<Input, Output>, object>(host, {
      post: (message) => child.send(message as object, () => {}),
      on: (receive) => child.on('message', receive),
      timeout: -1,
      // A failure on our side, such as an outage, must not come back as a fault of the input.
      onFunctionError: (error) => outcome.reject(error),
    });
    task.run(input).then(outcome.resolve, outcome.reject);
    try {
      return (await outcome.promise) as Output;
    } finally {
      signal.removeEventListener('abort', abort);
      child.kill('SIGKILL');
      await closed;
    }
  }

  async #whyEnded(child: ChildProcess): Promise<Error> {
    let log = '';
    child.stderr?.on('data', (chunk) => (log = (log + String(chunk)).slice(-16_000)));
    await new Promise((resolve) => child.once('close', resolve));
    if (!log.includes('heap out of memory')) {
      return new Error(
        `The job's process ended with ${child.signalCode ?? child.exitCode}: ${log}`,
      );
    }
    return new JobFailure('MEMORY_LIMIT', [
      `The job needs more than its ${this.#memoryMb} MB of memory (VAMS_JOB_MEMORY_MB)`,
    ]);
  }
}
