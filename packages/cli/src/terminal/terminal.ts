import type { Failure } from '../failure.js';
import { type Output, type Progress, ProgressDisplay } from './progress.js';
import { count, inert, inertJson } from './text.js';

/** The outcome of a command, for programs and for people. */
export interface Result {
  json: unknown;
  lines: string[];
  /** For work that was only partly done. */
  exitCode?: number;
}

/** All output passes through here: the result to stdout, and everything else to stderr. */
export class Terminal {
  readonly #progress: ProgressDisplay;

  constructor(
    private readonly streams: { stdout: Output; stderr: Output },
    private readonly jsonOutput: boolean,
  ) {
    this.#progress = new ProgressDisplay(streams.stderr);
  }

  result({ json, lines }: Result): void {
    this.#progress.clear();
    const text = this.jsonOutput ? inertJson(json) : lines.map(inert).join('\n');
    this.streams.stdout.write(`${text}\n`);
  }

  failure({ json }: Failure): void {
    if (this.jsonOutput) return this.result({ json, lines: [] });
    const { error, problems = [] } = json;
    // Where there are problems, the message only repeats the first of them.
    this.note(
      `Error: ${problems.length > 0 ? `found ${count(problems.length, 'problem')}` : error}`,
    );
    for (const problem of problems) this.note(`  - ${problem}`);
  }

  warn(message: string): void {
    this.note(`Warning: ${message}`);
  }

  note(line: string): void {
    this.#progress.clear();
    this.streams.stderr.write(`${inert(line)}\n`);
  }

  progress(progress: Progress): void {
    this.#progress.show(progress);
  }
}
