import { VamsApiError } from '@vams/sdk';
import { api } from '../api/session.ts';
import { type Order, ORDERS } from '../search/orders.ts';
import { fromAsset, fromResults, type ItemPage, MAX_ITEMS, PAGE_SIZE } from './items.ts';

interface Wanted {
  databaseId?: string;
  words: string;
  archived: boolean;
  order: Order;
  page: number;
}

/** A user who may not search gets the plain list, which cannot be filtered or sorted. */
export async function readAssets(wanted: Wanted): Promise<ItemPage & { plain?: true }> {
  const { databaseId, words, archived, order, page } = wanted;
  const from = (page - 1) * PAGE_SIZE;
  try {
    return fromResults(
      await api.search.query({
        entityTypes: ['asset'],
        query: words,
        filters: databaseId ? [{ term: { str_databaseid: databaseId } }] : [],
        includeArchived: archived,
        sort: ORDERS[order].sort,
        from,
        size: PAGE_SIZE,
        trackTotalHits: MAX_ITEMS,
      }),
    );
  } catch (error) {
    if (!(error instanceof VamsApiError && error.status === 403)) throw error;
    const { Items, NextToken } = await api.assets.list({
      databaseId,
      showArchived: archived,
      pageSize: from + PAGE_SIZE,
    });
    const total = { value: Items.length, relation: NextToken ? 'gte' : 'eq' } as const;
    return { items: Items.slice(from).map(fromAsset), total, plain: true };
  }
}
