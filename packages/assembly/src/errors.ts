const PROBLEMS_IN_MESSAGE = 10;

/** The inputs cannot be assembled. Trying again with the same ones will not help. */
export class AssemblyError extends Error {
  override name = 'AssemblyError';
  /** Every culprit, each with what is wrong with it. */
  readonly problems: string[];

  constructor(problems: string[]) {
    super(abridge(problems, PROBLEMS_IN_MESSAGE).join('\n'));
    this.problems = problems;
  }
}

export function abridge(problems: string[], limit: number): string[] {
  if (problems.length <= limit) return problems;
  return [...problems.slice(0, limit), `and ${problems.length - limit} more problems`];
}

export function refuse(problem: string): never {
  throw new AssemblyError([problem]);
}

/** Gathers refusals, so that one run names them all. Any other failure passes through. */
export class Problems {
  readonly #found = new Set<string>();

  add(problem: string): void {
    this.#found.add(problem);
  }

  absorb(error: unknown, culprit?: string): undefined {
    if (!(error instanceof AssemblyError)) throw error;
    for (const problem of error.problems) this.add(culprit ? `${culprit}: ${problem}` : problem);
  }

  attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      return this.absorb(error);
    }
  }

  throwIfAny(limit = Infinity): void {
    if (this.#found.size > 0) throw new AssemblyError(abridge([...this.#found], limit));
  }
}

/** An offending value, cut short enough for a message. */
export function show(value: unknown): string {
  const text = JSON.stringify(value) ?? 'nothing';
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}
