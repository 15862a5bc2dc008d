import type { PageQuery } from '@vams/sdk';
import type { Command } from 'commander';
import type { Result, Terminal } from '../terminal/terminal.js';
import { type Columns, count, table } from '../terminal/text.js';
import { integerFrom } from './values.js';

const DEFAULT_MAX_ITEMS = 10_000;

export interface PagingOptions {
  pageSize?: number;
  startingToken?: string;
  autoPaginate?: boolean;
  maxItems?: number;
}

export function withPaging(command: Command): Command {
  return command
    .option('--page-size <count>', 'Items in a page', integerFrom(1))
    .option('--starting-token <token>', 'Go on from where an earlier list stopped')
    .option('--auto-paginate', 'Fetch page after page')
    .option(
      '--max-items <count>',
      `Where --auto-paginate stops (default: ${DEFAULT_MAX_ITEMS})`,
      integerFrom(1),
    );
}

type Page<Field extends string, Item> = Record<Field, Item[]> & { NextToken?: string };

interface List<Field extends string, Item> {
  noun: string;
  /** Where a page has its items. */
  field: Field;
  fetchPage: (query: PageQuery) => Promise<Page<NoInfer<Field>, Item>>;
  columns: Columns<Item>;
}

/** The result of a `list` command. */
export async function showList<Field extends string, Item>(
  options: PagingOptions,
  terminal: Terminal,
  list: List<Field, Item>,
): Promise<Result> {
  const { pageSize, startingToken, autoPaginate, maxItems } = options;
  if (maxItems && !autoPaginate) terminal.warn('--max-items has no effect without --auto-paginate');
  const page = await (autoPaginate
    ? joinPages(list, options)
    : list.fetchPage({ pageSize, startingToken }));
  if (page.NextToken)
    terminal.note(`There are more. Go on with --starting-token ${page.NextToken}`);
  const items: Item[] = page[list.field];
  return {
    json: page,
    lines: items.length > 0 ? table(items, list.columns) : [`No ${list.noun}s`],
  };
}

/** Asks for no more than is wanted, so that the token it ends with skips nothing. */
async function joinPages<Field extends string, Item>(
  { noun, field, fetchPage }: List<Field, Item>,
  { pageSize = Infinity, startingToken, maxItems = DEFAULT_MAX_ITEMS }: PagingOptions,
): Promise<Page<Field, Item>> {
  const items: Item[] = [];
  let pageCount = 0;
  let token = startingToken;
  do {
    const wanted = Math.min(pageSize, maxItems - items.length);
    const page = await fetchPage({ pageSize: wanted, startingToken: token });
    items.push(...page[field]);
    pageCount++;
    token = page.NextToken;
  } while (token && items.length < maxItems);
  return {
    ...({ [field]: items } as Record<Field, Item[]>),
    totalItems: items.length,
    autoPaginated: true,
    pageCount,
    ...(token && { NextToken: token, note: `Stopped after ${count(maxItems, noun)}` }),
  };
}
