import {
  type SearchFacetCount,
  type SearchRequest,
  type SearchResponse,
  SearchService,
} from '@vams/contracts';
import { Serves, Store, VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import type { PrismaClient } from '../generated/client.js';
import { countMatches, type Matches, MAX_FACET_VALUES } from './count.js';
import { readHits } from './hits.js';
import { assetKind, FILE_KIND } from './kinds.js';
import { findPage } from './page.js';

const TIMEOUT_SECONDS = 10;
const QUERY_CANCELED = 'Code: `57014`';

@Serves(SearchService)
export class Search implements SearchService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async search(request: SearchRequest): Promise<SearchResponse> {
    try {
      // One snapshot, so that the count, the page and its hits agree.
      return await this.store.prisma.$transaction((tx) => search(tx, request), {
        isolationLevel: 'RepeatableRead',
        maxWait: 10_000,
        timeout: 60_000,
      });
    } catch (cause) {
      if (!String(cause).includes(QUERY_CANCELED)) throw cause;
      const message = `The search took over ${TIMEOUT_SECONDS} seconds. Narrow it, or use fewer wildcards`;
      throw new VamsError('invalid', 'SEARCH_TOO_COSTLY', message, { cause });
    }
  }
}

async function search(tx: Tx, request: SearchRequest): Promise<SearchResponse> {
  // Compiling a query or starting workers for it takes longer than a whole search should.
  await tx.$executeRaw`SELECT set_config('jit', 'off', true),
    set_config('max_parallel_workers_per_gather', '0', true),
    set_config('random_page_cost', '1.1', true),
    set_config('statement_timeout', ${`${TIMEOUT_SECONDS}s`}, true)`;

  const kinds = [
    ...(request.assets ? [assetKind(request.filter)] : []),
    ...(request.files ? [FILE_KIND] : []),
  ];
  const found: Matches[] = [];
  for (const kind of kinds) {
    const matches = await countMatches(tx, kind, request);
    if (matches.total > 0) found.push(matches);
  }
  const total = found.reduce((sum, matches) => sum + matches.total, 0);
  const places = total > request.offset ? await findPage(tx, found, request) : [];
  return {
    hits: await readHits(tx, kinds, places),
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
