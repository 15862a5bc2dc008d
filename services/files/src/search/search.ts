import {
  type SearchFacetCount,
  type SearchRequest,
  type SearchResponse,
  SearchService,
} from '@vams/contracts';
import { hasCode, type Query, Reader, Serves, VamsError } from '@vams/platform';
import { countMatches, type Matches, MAX_FACET_VALUES } from './count.js';
import { readHits } from './hits.js';
import { assetKind, FILE_KIND } from './kinds.js';
import { findPage } from './page.js';
import { Words } from './words.js';

const TIMEOUT_SECONDS = 10;
const QUERY_CANCELED = '57014';

const SETTINGS = {
  // Starting workers for a query takes longer than a whole search should.
  max_parallel_workers_per_gather: 0,
  random_page_cost: 1.1,
  statement_timeout: `${TIMEOUT_SECONDS}s`,
};

@Serves(SearchService)
export class Search implements SearchService {
  readonly #words = new Words();

  constructor(private readonly reader: Reader) {}

  async search(request: SearchRequest): Promise<SearchResponse> {
    try {
      // One snapshot, so that the count, the page and its hits agree.
      return await this.reader.snapshot(SETTINGS, (query) => search(query, request, this.#words));
    } catch (cause) {
      if (!hasCode(cause, QUERY_CANCELED)) throw cause;
      const message = `The search took over ${TIMEOUT_SECONDS} seconds. Narrow it, or use fewer wildcards`;
      throw new VamsError('invalid', 'SEARCH_TOO_COSTLY', message, { cause });
    }
  }
}

async function search(query: Query, request: SearchRequest, words: Words): Promise<SearchResponse> {
  const kinds = [
    ...(request.assets ? [assetKind(request.filter)] : []),
    ...(request.files ? [FILE_KIND] : []),
  ];
  const found: Matches[] = [];
  let total = 0;
  for (const kind of kinds) {
    // The kinds share the limit, unless facets are to describe each.
    const left = request.countLimit - (request.facets.length > 0 ? 0 : total);
    const sought = { kind, words: await words.condition(query, kind, request) };
    const limit = Math.max(left, request.offset + request.size);
    const matches = await countMatches(query, sought, request, limit);
    if (matches.total > 0) found.push(matches);
    total += matches.total;
  }
  const places = total > request.offset ? await findPage(query, found, request) : [];
  return {
    hits: await readHits(query, kinds, places),
    total,
    more: found.some(({ more }) => more),
    facetCounts: addUp(found.flatMap(({ facetCounts }) => facetCounts)),
  };
}

function addUp(counts: SearchFacetCount[]): SearchFacetCount[] {
  const groups = Map.groupBy(counts, ({ field, value }) => `${field} ${value}`);
  const sums = [...groups.values()]
    .map((same) => same.reduce((sum, { count }) => ({ ...sum, count: sum.count + count })))
    .toSorted((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1));
  return [...Map.groupBy(sums, ({ field }) => field).values()].flatMap((values) =>
    values.slice(0, MAX_FACET_VALUES),
  );
}
