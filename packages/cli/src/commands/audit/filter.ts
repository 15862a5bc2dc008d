import type { AuditFilter } from '@vams/sdk';
import { type Command, InvalidArgumentError, Option } from 'commander';

const UNIT_MS: Record<string, number> = { m: 60_000, h: 3600_000, d: 86_400_000 };

export const STREAM = [
  '--stream <name>',
  'authentication, authorization, auth-other, auth-changes, file-upload, file-download, file-download-streamed, actions or errors',
] as const;

export interface FilterOptions extends Omit<AuditFilter, 'q' | 'user' | 'granted'> {
  userId?: string;
  query?: string;
  granted?: boolean;
  refused?: boolean;
}

export function withFilter(command: Command): Command {
  return command
    .option(...STREAM)
    .option('-u, --user-id <id>', 'Who acted')
    .option('--type <type>', 'Such as role_assignment')
    .option('--refused', 'Only failed authentications and authorizations')
    .addOption(new Option('--granted', 'Only successful ones').conflicts('refused'))
    .option(
      '--from <time>',
      'A date, a time such as 2030-12-31T12:00:00Z, or an age such as 30m, 12h or 7d',
      moment,
    )
    .option('--to <time>', 'As --from. A date lasts to its end in UTC', moment)
    .option('-q, --query <text>', 'Text in the line, in any letter case');
}

export function filterOf(options: FilterOptions): AuditFilter {
  const { stream, userId, type, refused, granted, from, to, query } = options;
  return { stream, user: userId, type, granted: refused ? false : granted, from, to, q: query };
}

/** Turns an age into a time, and leaves dates and times for the server to judge. */
export function moment(text: string): string {
  const [, amount, unit] = /^(\d{1,5})([mhd])$/.exec(text) ?? [];
  if (unit) return new Date(Date.now() - Number(amount) * UNIT_MS[unit]!).toISOString();
  if (/^\d{4}-/.test(text)) return text;
  throw new InvalidArgumentError('It must be an ISO 8601 date or time, or an age such as 7d.');
}
