import type { AuditCountQuery, AuditCounts, AuditEvent } from '@vams/sdk';
import { Option } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { type PagingOptions, showList, withPaging } from '../../options/paging.js';
import type { Result } from '../../terminal/terminal.js';
import { count, table } from '../../terminal/text.js';
import { type FilterOptions, filterOf, withFilter } from './filter.js';
import { proofCommands } from './proofs.js';

const DEFAULT_PAGE_SIZE = 100;

export const auditCommands: CommandGroup = (program, define) => {
  const group = program.command('audit').description('Search, verify and export the audit log');
  define(
    withPaging(withFilter(group.command('list').description('List events, newest first'))),
    list,
  );
  define(
    withFilter(group.command('count').description('Count events, by a field and over time'))
      .addOption(
        new Option('--by <field>', 'One count for each value').choices([
          'stream',
          'user',
          'type',
          'granted',
        ]),
      )
      .option('--interval <length>', 'One count for each 15m, 1h, 7d or the like'),
    countEvents,
  );
  proofCommands(group, define);
};

function list(
  options: FilterOptions & PagingOptions,
  { connect, terminal }: Context,
): Promise<Result> {
  const { audit } = connect();
  const filter = filterOf(options);
  return showList<'events', AuditEvent>(options, terminal, {
    noun: 'event',
    field: 'events',
    fetchPage: ({ pageSize = DEFAULT_PAGE_SIZE, startingToken }) =>
      audit.list({ ...filter, pageSize, startingToken }),
    columns: { Time: (event) => event.timestamp, Event: (event) => event.line },
  });
}

async function countEvents(
  options: FilterOptions & Pick<AuditCountQuery, 'by' | 'interval'>,
  { connect }: Context,
): Promise<Result> {
  const { by, interval } = options;
  const json = await connect().audit.count({ ...filterOf(options), by, interval });
  const total = count(json.total, 'event');
  if (json.total === 0 || !(by || interval)) return { json, lines: [total] };
  const rows = table<AuditCounts['counts'][number]>(json.counts, {
    ...(interval && { Time: ({ time }) => time! }),
    ...(by && { [by[0]!.toUpperCase() + by.slice(1)]: ({ value }) => value ?? '-' }),
    Count: (row) => row.count,
  });
  return { json, lines: [...rows, '', total] };
}
