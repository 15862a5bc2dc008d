import { type ChildProcess, fork } from 'node:child_process';
import { type BirpcReturn, createBirpc } from 'birpc';
import { JobFailure } from '../running/job-failure.js';
import type { Task } from './task.js';

/** Left to itself, V8 lets garbage grow to several times what is in use. */
const THRIFT = ['--max-semi-space-size=16', '--heap-growing-percent=50'];

export interface Limits {
  memoryMb: number;
  /** The setting that an operator would raise. */
  memorySetting: string;
  /** The limit holds for all of the process, native and WebAssembly memory too, not only its heap. */
  wholeProcess?: boolean;
  /** It gets the processor only when others leave it. */
  background?: boolean;
}

export class ProcessCrash extends Error {
  override name = 'ProcessCrash';

  constructor(
    /** A signal, or an exit code. */
    readonly ending: string,
    log: string,
  ) {
    super(`The job's process ended with ${ending}: ${log}`);
  }
}

/** Runs a module that calls `serveTask`, for one input after another. After an error it is spent. */
export class SandboxedProcess<Input, Output> implements AsyncDisposable {
  readonly #child: ChildProcess;
  readonly #task: BirpcReturn<Task<Input, Output>, object>;
  readonly #host = {};
  readonly #ended: Promise<void>;
  #fault?: Error;
  #fail?: (error: unknown) => void;

  constructor(program: URL, limits: Limits) {
    const child = fork(program, [JSON.stringify(limits)], {
      execArgv: [`--max-old-space-size=${limits.memoryMb}`, ...THRIFT],
      // No secrets for code that reads users' files, and no Ctrl-C before the worker has drained.
      env: {},
      detached: true,
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    const fail = (error: Error): void => this.#fail?.((this.#fault ??= error));
    this.#child = child.on('error', fail);
    this.#ended = whyEnded(child, limits).then((error) => fail((this.#fault ??= error)));
    this.#task = createBirpc<Task<Input, Output>, object>(this.#host, {
      post: (message) => child.send(message as object, () => {}),
      on: (receive) => child.on('message', receive),
      timeout: -1,
      // A failure on our side, such as an outage, must not come back as a fault of the input.
      onFunctionError: fail,
    });
  }

  /** The task can call the functions of `host`. */
  async run(input: Input, host: object, signal: AbortSignal): Promise<Output> {
    signal.throwIfAborted();
    if (this.#fault) throw this.#fault;
    const { promise, resolve, reject } = Promise.withResolvers<Output>();
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    this.#fail = reject;
    Object.assign(this.#host, host);
    this.#task.run(input).then(resolve, reject);
    try {
      return await promise;
    } finally {
      signal.removeEventListener('abort', abort);
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#child.kill('SIGKILL');
    await this.#ended;
  }
}

async function whyEnded(child: ChildProcess, limits: Limits): Promise<Error> {
  let log = '';
  child.stderr?.on('data', (chunk) => (log = (log + String(chunk)).slice(-16_000)));
  await new Promise((resolve) => child.once('close', resolve));
  if (!/(heap|process) out of memory/.test(log)) {
    return new ProcessCrash(String(child.signalCode ?? child.exitCode), log);
  }
  return new JobFailure('MEMORY_LIMIT', [
    `The job needs more than its ${limits.memoryMb} MB of memory (${limits.memorySetting})`,
  ]);
}
