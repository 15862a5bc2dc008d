import type { ImportOutcome, ImportTally } from '@vams/contracts';
import type { Message } from '@vams/platform';

const MAX_LINES = 1000;

export type Subject =
  'assets' | 'metadata' | 'geometryFiles' | 'xmlFiles' | 'links' | 'linkMetadata';

/** Collects the outcome of a batch. */
export class Report {
  readonly outcome: ImportOutcome = {
    tallies: {},
    changes: [],
    changeCount: 0,
    problems: [],
    problemCount: 0,
    rootIds: [],
  };
  /** The audit events of what was refused, each once. */
  readonly denials = new Map<string, Message>();

  count(subject: Subject, fate: keyof ImportTally, amount = 1): void {
    const none = { created: 0, updated: 0, unchanged: 0, removed: 0, failed: 0 };
    (this.outcome.tallies[subject] ??= none)[fate] += amount;
  }

  change(sentence: string): void {
    if (++this.outcome.changeCount <= MAX_LINES) this.outcome.changes.push(sentence);
  }

  fail(subject: Subject, sentence: string, amount = 1): void {
    this.count(subject, 'failed', amount);
    if (++this.outcome.problemCount <= MAX_LINES) this.outcome.problems.push(sentence);
  }
}
