import { usageError } from '../failure.js';

/** Never a question, so that a script behaves as a terminal does. */
export function requireConfirm(confirmed: boolean | undefined, what: string): void {
  if (confirmed !== true) throw usageError(`Add --confirm to delete ${what}`);
}
