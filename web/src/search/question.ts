import type { SearchFacet, SearchFilter, SearchResults } from '@vams/sdk';
import { api } from '../api/session.ts';
import { MAX_ITEMS, PAGE_SIZE, pageNumber, typeLabel } from '../browse/items.ts';
import { readCondition, toLucene } from './conditions.ts';
import { ASSET_ORDERS, type Order, orderOf, ORDERS } from './orders.ts';

export interface Facet {
  /** Its name in an address. */
  param: string;
  field: SearchFacet;
  title: string;
  label: (value: string) => string;
}

export const FACETS: Facet[] = [
  { param: 'database', field: 'str_databaseid', title: 'Database', label: String },
  { param: 'tag', field: 'list_tags', title: 'Tag', label: String },
  { param: 'ext', field: 'str_fileext', title: 'File type', label: (value) => value.toUpperCase() },
  { param: 'type', field: 'str_assettype', title: 'Asset type', label: typeLabel },
];

export const FILTER_PARAMS = [...FACETS.map(({ param }) => param), 'meta', 'filter', 'archived'];

export function kindOf(params: URLSearchParams): 'asset' | 'file' | undefined {
  return (['asset', 'file'] as const).find((kind) => kind === params.get('kind'));
}

export function ordersFor(params: URLSearchParams): Order[] {
  const ofFiles: Order[] = kindOf(params) === 'asset' ? [] : ['path', 'largest', 'smallest'];
  return ['best', ...ASSET_ORDERS, ...ofFiles];
}

/** Runs the search that an address describes. */
export async function search(params: URLSearchParams): Promise<SearchResults> {
  const kind = kindOf(params);
  const chosen = FACETS.filter(({ param }) => params.has(param));
  const question = {
    query: params.get('q') ?? '',
    entityTypes: kind && [kind],
    includeArchived: params.has('archived'),
    trackTotalHits: MAX_ITEMS,
  };
  const [results, ...widened] = await Promise.all([
    api.search.query({
      ...question,
      filters: filtersOf(params, chosen),
      sort: ORDERS[orderOf(params, ordersFor(params))].sort,
      from: (pageNumber(params) - 1) * PAGE_SIZE,
      size: PAGE_SIZE,
      aggregations: true,
    }),
    // A facet is counted without its own choice, so that more of its values can be added.
    ...chosen.map((facet) =>
      api.search.query({
        ...question,
        filters: filtersOf(
          params,
          chosen.filter((other) => other !== facet),
        ),
        size: 1,
        aggregations: [facet.field],
      }),
    ),
  ]);
  const counts = [results, ...widened].flatMap(({ aggregations = {} }) =>
    Object.entries(aggregations),
  );
  return { ...results, aggregations: Object.fromEntries(counts) };
}

function filtersOf(params: URLSearchParams, facets: Facet[]): SearchFilter[] {
  const conditions = params.getAll('meta').flatMap((spelt) => readCondition(spelt) ?? []);
  return [
    ...[...params.getAll('filter'), ...conditions.map(toLucene)].map((query) => ({
      query_string: { query },
    })),
    ...facets.map(({ param, field }) => ({ terms: { [field]: params.getAll(param) } })),
  ];
}
