import { within } from './within.js';

const CHECK_LIMIT_MS = 2000;

/** What must work before a process can serve. */
export class Health {
  readonly #checks = new Map<string, () => Promise<unknown>>();

  /** A check passes by resolving. */
  require(name: string, check: () => Promise<unknown>): void {
    this.#checks.set(name, check);
  }

  /** The reason for each check that fails; empty when ready. */
  async problems(): Promise<string[]> {
    const outcomes = await Promise.all(
      [...this.#checks].map(([name, check]) =>
        within(CHECK_LIMIT_MS, check()).then(
          () => [],
          (error: Error) => [`${name}: ${error.message}`],
        ),
      ),
    );
    return outcomes.flat();
  }
}
