import { setTimeout as sleep } from 'node:timers/promises';
import { uniqueName } from '../support.js';

export function cacheContract(getCache) {
  test('gives back the text that was set, and nothing for another key', async () => {
    const key = uniqueName('ключ');
    await getCache().set(key, 'Tür 🚪\n\0', 60_000);
    expect(await getCache().get(key)).toBe('Tür 🚪\n\0');
    expect(await getCache().get(`${key}-other`)).toBeUndefined();
  });

  test('tells empty text from no entry', async () => {
    const key = uniqueName('empty');
    await getCache().set(key, '', 60_000);
    expect(await getCache().get(key)).toBe('');
  });

  test('forgets an entry when its time is up', async () => {
    const key = uniqueName('brief');
    await getCache().set(key, 'value', 50);
    await sleep(120);
    expect(await getCache().get(key)).toBeUndefined();
  });

  test('replaces both the value and the lifetime of an entry', async () => {
    const key = uniqueName('twice');
    await getCache().set(key, 'first', 50);
    await getCache().set(key, 'second', 60_000);
    await sleep(120);
    expect(await getCache().get(key)).toBe('second');
  });

  test('loses none of the additions to a counter that come at once', async () => {
    const key = uniqueName('count');
    const totals = await Promise.all([1, 2, 3, 4].map((n) => getCache().add(key, n, 60_000)));
    expect(Math.max(...totals)).toBe(10);
  });

  test('starts a counter again when its time is up', async () => {
    const key = uniqueName('brief-count');
    await getCache().add(key, 5, 50);
    await sleep(120);
    expect(await getCache().add(key, 1, 50)).toBe(1);
  });
}
