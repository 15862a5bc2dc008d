import type { ImportOutcome } from '@vams/contracts';

const MAX_LINES = 1000;

export const NO_OUTCOME: ImportOutcome = {
  tallies: {},
  changes: [],
  changeCount: 0,
  problems: [],
  problemCount: 0,
  rootIds: [],
};

export function firstLines(lines: string[]): string[] {
  return lines.slice(0, MAX_LINES);
}

export function addOutcomes(a: ImportOutcome, b: ImportOutcome): ImportOutcome {
  const tallies = { ...a.tallies };
  for (const [subject, more] of Object.entries(b.tallies)) {
    const sum = { ...more };
    for (const fate of ['created', 'updated', 'unchanged', 'removed', 'failed'] as const) {
      sum[fate] += tallies[subject]?.[fate] ?? 0;
    }
    tallies[subject] = sum;
  }
  return {
    tallies,
    changes: firstLines([...a.changes, ...b.changes]),
    changeCount: a.changeCount + b.changeCount,
    problems: firstLines([...a.problems, ...b.problems]),
    problemCount: a.problemCount + b.problemCount,
    rootIds: [...a.rootIds, ...b.rootIds],
  };
}
