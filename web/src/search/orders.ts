import type { SearchQuery } from '@vams/sdk';

type Sort = SearchQuery['sort'];

const by = (order: 'asc' | 'desc', ...fields: string[]): Sort =>
  fields.map((field) => ({ field, order }));

/** By their names in an address. */
export const ORDERS = {
  best: { label: 'Best match', sort: [] },
  newest: { label: 'Last changed', sort: by('desc', 'date_lastmodified') },
  oldest: { label: 'Longest unchanged', sort: by('asc', 'date_lastmodified') },
  name: { label: 'Name, A to Z', sort: by('asc', 'str_assetname') },
  'name-desc': { label: 'Name, Z to A', sort: by('desc', 'str_assetname') },
  path: { label: 'File path', sort: by('asc', 'str_key') },
  largest: { label: 'Largest file', sort: by('desc', 'num_filesize') },
  smallest: { label: 'Smallest file', sort: by('asc', 'num_filesize') },
} satisfies Record<string, { label: string; sort: Sort }>;

export type Order = keyof typeof ORDERS;

export const ASSET_ORDERS: Order[] = ['newest', 'oldest', 'name', 'name-desc'];

/** The first is the usual one. */
export function orderOf(params: URLSearchParams, offered: Order[]): Order {
  return offered.find((order) => order === params.get('sort')) ?? offered[0]!;
}
