import type { AssetParams, AssetUsage, LinkedAsset } from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { type PagingOptions, showList, withPaging } from '../../options/paging.js';
import type { Result } from '../../terminal/terminal.js';
import { type Columns, count } from '../../terminal/text.js';

export const listingCommands: CommandGroup = (group, define) => {
  const onAsset = (name: string, description: string): Command =>
    group
      .command(name)
      .description(description)
      .requiredOption('-d, --database-id <id>', 'The ID of the database')
      .requiredOption('-a, --asset-id <id>', 'The ID of the asset');
  define(
    onAsset('list', "List an asset's links").option('--tree-view', 'Show children at every depth'),
    list,
  );
  define(
    withPaging(onAsset('where-used', 'List the assemblies that contain an asset at any depth')),
    whereUsed,
  );
};

const HEADINGS = [
  ['parents', 'Parents'],
  ['children', 'Children'],
  ['related', 'Related'],
] as const;

async function list(
  options: AssetParams & { treeView?: boolean },
  { connect }: Context,
): Promise<Result> {
  const json = await connect().links.list(options, { childTreeView: options.treeView });
  const lines = HEADINGS.flatMap(([side, heading]) => {
    const hidden = json.unauthorizedCounts[side];
    const body = [...draw(json[side], ''), ...(hidden > 0 ? [`(${hiddenLinks(hidden)})`] : [])];
    return body.length > 0 ? [heading, ...body] : [];
  });
  return { json, lines: lines.length > 0 ? lines : ['No links'] };
}

function* draw(nodes: LinkedAsset[], indent: string): Generator<string> {
  for (const node of nodes) {
    const [branch, below] = node === nodes.at(-1) ? ['└─ ', '   '] : ['├─ ', '│  '];
    const name = node.assetName + (node.assetLinkAliasId ? ` [${node.assetLinkAliasId}]` : '');
    yield `${indent}${branch}${name}  ${node.databaseId}/${node.assetId}  link ${node.assetLinkId}`;
    yield* draw(node.children ?? [], indent + below);
  }
}

const USAGE_COLUMNS: Columns<AssetUsage> = {
  DATABASE: (usage) => usage.databaseId,
  ID: (usage) => usage.assetId,
  QUANTITY: (usage) => usage.quantity,
  DEPTH: (usage) => usage.depth,
  'TOP LEVEL': (usage) => (usage.topLevel ? 'yes' : 'no'),
  NAME: (usage) => usage.assetName,
};

async function whereUsed(
  options: AssetParams & PagingOptions,
  { connect, terminal }: Context,
): Promise<Result> {
  const { links } = connect();
  let unauthorizedCount = 0;
  const { json, lines } = await showList(options, terminal, {
    noun: 'use',
    field: 'Items',
    fetchPage: async (query) => {
      const page = await links.whereUsed(options, query);
      ({ unauthorizedCount } = page);
      return page;
    },
    columns: USAGE_COLUMNS,
  });
  if (unauthorizedCount > 0) terminal.warn(`This leaves out ${hiddenLinks(unauthorizedCount)}`);
  return { json: { ...(json as object), unauthorizedCount }, lines };
}

function hiddenLinks(amount: number): string {
  return `${count(amount, 'link')} to assets that you may not see`;
}
