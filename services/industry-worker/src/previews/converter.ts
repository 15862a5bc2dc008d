import { hasCode, type Settings } from '@vams/platform';
import { z } from 'zod';
import { JobFailure } from '../running/job-failure.js';
import { type Limits, ProcessCrash, SandboxedProcess } from '../sandbox/sandboxed-process.js';
import type { PreviewFault, PreviewHost, PreviewInput, PreviewOutput } from './protocol.js';

const TASK = new URL('../../dist/previews/task.js', import.meta.url);

const SETTINGS = {
  VAMS_PREVIEW_MEMORY_MB: z.coerce.number().int().min(64).default(1536),
  VAMS_PREVIEW_TIMEOUT_SECONDS: z.coerce.number().positive().max(2e6).default(900),
};

type Answer = PreviewOutput | PreviewFault;

export interface Order {
  /** Called for each try, as one must not find what the last left behind. */
  input(): Promise<PreviewInput>;
  host: PreviewHost;
}

/** Keeps one sandboxed process for file after file, and starts another when one has cost it its life. */
export class Converter implements AsyncDisposable {
  readonly #limits: Limits;
  readonly #timeoutSeconds: number;
  #process?: SandboxedProcess<PreviewInput, Answer>;

  constructor(
    settings: Settings,
    { background }: Pick<Limits, 'background'>,
    private readonly task = TASK,
  ) {
    const { VAMS_PREVIEW_MEMORY_MB: memoryMb, VAMS_PREVIEW_TIMEOUT_SECONDS } =
      settings.read(SETTINGS);
    this.#limits = {
      memoryMb,
      memorySetting: 'VAMS_PREVIEW_MEMORY_MB',
      wholeProcess: true,
      background,
    };
    this.#timeoutSeconds = VAMS_PREVIEW_TIMEOUT_SECONDS;
  }

  /** Throws only what is no fault of the file. */
  async convert(order: Order, signal: AbortSignal): Promise<Answer> {
    const worn = this.#process !== undefined;
    const answer = await this.#try(order, signal);
    if (!('problem' in answer) || !answer.spent) return answer;
    await this[Symbol.asyncDispose]();
    // Memory that earlier files took is not always given back, so only a fresh process can judge.
    return worn && answer.code !== 'TIME_LIMIT' ? this.convert(order, signal) : answer;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const spent = this.#process;
    this.#process = undefined;
    await spent?.[Symbol.asyncDispose]();
  }

  async #try(order: Order, signal: AbortSignal): Promise<Answer> {
    this.#process ??= new SandboxedProcess(this.task, this.#limits);
    const late = new AbortController();
    try {
      const input = await order.input();
      using _timeout = setTimeout(() => late.abort(), this.#timeoutSeconds * 1000);
      return await this.#process.run(input, order.host, AbortSignal.any([signal, late.signal]));
    } catch (error) {
      const fault = signal.aborted ? undefined : this.#toFault(error, late.signal.aborted);
      if (fault) return { ...fault, spent: true };
      await this[Symbol.asyncDispose]();
      throw error;
    }
  }

  #toFault(error: unknown, late: boolean): Omit<PreviewFault, 'spent'> | undefined {
    if (late) {
      const problem = `it takes longer than ${this.#timeoutSeconds} s (VAMS_PREVIEW_TIMEOUT_SECONDS)`;
      return { code: 'TIME_LIMIT', problem };
    }
    if (error instanceof ProcessCrash) {
      return { code: 'CONVERTER_CRASHED', problem: `the converter crashed (${error.ending})` };
    }
    if (hasCode(error, 'BLOB_NOT_FOUND')) {
      return {
        code: 'DAMAGED_BLOB',
        problem: 'its stored bytes, or those of a file it names, are gone',
      };
    }
    if (!(error instanceof JobFailure)) return undefined;
    const { memoryMb, memorySetting } = this.#limits;
    const tooLarge = `it needs more than ${memoryMb} MB of memory (${memorySetting})`;
    return { code: error.code, problem: error.code === 'MEMORY_LIMIT' ? tooLarge : error.message };
  }
}
