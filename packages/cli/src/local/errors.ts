import { getSystemErrorMap } from 'node:util';
import { CliError, messageOf } from '../failure.js';

/** Such as "no such file or directory", without the name of the system call. */
export function systemReason(error: unknown): string {
  const { errno } = error as NodeJS.ErrnoException;
  return (errno && getSystemErrorMap().get(errno)?.[1]) || messageOf(error);
}

export function unreadable(path: string, error: unknown): CliError {
  return new CliError('invalid', 'UNREADABLE_FILE', `Cannot read ${path}: ${systemReason(error)}`);
}
