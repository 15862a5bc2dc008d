import type { PageQuery } from '@vams/api';

/** Every item of a list. A page is fetched when its first item is wanted. */
export async function* paginate<Query extends PageQuery, Page extends { NextToken?: string }, Item>(
  query: Query,
  fetchPage: (query: Query) => Promise<Page>,
  itemsOf: (page: Page) => Item[],
): AsyncGenerator<Item> {
  let { startingToken } = query;
  do {
    const page = await fetchPage({ ...query, startingToken });
    yield* itemsOf(page);
    startingToken = page.NextToken;
  } while (startingToken);
}
