import { formatSize, inert } from './text.js';

export interface Progress {
  phase: string;
  done: number;
  /** 0 while it is not known. */
  total: number;
  /** Anything else is shown as a percentage. */
  unit?: 'bytes';
}

export interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[2K';

/** A bar that is redrawn on a terminal. Elsewhere, a line for each phase and now and then. */
export class ProgressDisplay {
  readonly #redraws: boolean;
  #last?: { phase: string; text: string; at: number };

  constructor(private readonly output: Output) {
    this.#redraws = Boolean(output.isTTY) && process.env.TERM !== 'dumb';
  }

  show(progress: Progress): void {
    const { phase } = progress;
    const text = inert(describe(progress, this.#redraws));
    const pause = this.#redraws ? 100 : 5000;
    const last = this.#last;
    if (last?.phase === phase && (last.text === text || Date.now() - last.at < pause)) return;
    this.#last = { phase, text, at: Date.now() };
    // A line that wraps cannot be erased.
    const width = (this.output.columns || 80) - 1;
    this.output.write(this.#redraws ? ERASE_LINE + text.slice(0, width) : `${text}\n`);
  }

  /** Makes room for other output. */
  clear(): void {
    if (!this.#redraws || !this.#last) return;
    this.output.write(ERASE_LINE);
    this.#last = undefined;
  }
}

function describe({ phase, done, total, unit }: Progress, withBar: boolean): string {
  if (total === 0) return phase;
  const share = Math.min(done / total, 1);
  const amounts =
    unit === 'bytes'
      ? `${formatSize(done)} of ${formatSize(total)}`
      : `${Math.floor(share * 100)}%`;
  if (!withBar) return `${phase}: ${amounts}`;
  const filled = '█'.repeat(Math.floor(share * BAR_WIDTH));
  return `${phase} ${filled.padEnd(BAR_WIDTH, '░')} ${amounts}`;
}
