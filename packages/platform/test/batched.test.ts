import { batched } from '../src/index.js';

/** Finds the square of each even key, and notes the keys of each query. */
function squares() {
  const queries = [];
  const find = batched(async (keys) => {
    queries.push(keys);
    if (keys.includes(13)) throw new Error('unlucky');
    const rows = keys.map((key, index) => ({ place: index + 1, square: key ** 2 }));
    return rows.filter(({ square }) => square % 2 === 0).toReversed();
  });
  return { find, queries };
}

test('lookups made together share a query, and each gets its own row', async () => {
  const { find, queries } = squares();
  const rows = await Promise.all([2, 3, 4, 2].map(find));
  expect(rows).toEqual([{ square: 4 }, undefined, { square: 16 }, { square: 4 }]);
  expect(queries).toEqual([[2, 3, 4, 2]]);
});

test('a lookup never joins a query that has begun', async () => {
  const { find, queries } = squares();
  const first = find(2);
  await new Promise((resolve) => setImmediate(resolve));
  await Promise.all([first, find(2)]);
  expect(queries).toEqual([[2], [2]]);
});

test('a query holds 200 keys at most, and its failure is only theirs', async () => {
  const { find, queries } = squares();
  const outcomes = await Promise.allSettled(Array.from({ length: 201 }, (_, key) => find(key)));
  expect(queries.map(({ length }) => length)).toEqual([200, 1]);
  expect(outcomes.filter(({ status }) => status === 'fulfilled')).toEqual([
    { status: 'fulfilled', value: { square: 40_000 } },
  ]);
});
