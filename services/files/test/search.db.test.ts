import { testPlatform } from '#test/service';
import { SearchField, SearchService } from '@vams/contracts';
import * as fc from 'fast-check';
import { files } from '../src/index.js';

const platform = await testPlatform();
await platform.start(files);
const { prisma } = await platform.storeOf(files);
const run = (sql, ...values) => prisma.$queryRawUnsafe(sql, ...values);

const inDatabase = (id) => ({
  allow: [{ all: [{ field: 'databaseId', operator: 'equals', values: [id] }], any: [] }],
  deny: [],
});

const search = (databaseId, fields) =>
  platform.calls.client(SearchService).search({
    filter: inDatabase(databaseId),
    assets: true,
    files: true,
    words: [],
    wordsInMetadata: true,
    clause: { all: { clauses: [] } },
    includeArchived: false,
    order: [],
    offset: 0,
    size: 100,
    countLimit: 1000,
    facets: [],
    ...fields,
  });

const labels = ({ hits }) => hits.map((hit) => hit.file?.path ?? hit.assetName);

/** Makes a database with assets of these names, and gives their keys. */
async function seed(databaseId, names) {
  await run(
    `INSERT INTO databases (id, description, allowed_extensions, restrict_metadata_to_schemas, created_by)
     VALUES ($1, '', '{}', false, 'tester')`,
    databaseId,
  );
  const rows = await run(
    `INSERT INTO assets (database_id, asset_id, name, description, distributable, tags, created_by)
     SELECT $1, repeat('#', n::int), name, '', true, '{}', 'tester'
     FROM unnest($2::text[]) WITH ORDINALITY AS new (name, n) RETURNING key`,
    databaseId,
    names,
  );
  return rows.map(({ key }) => key);
}

async function addFile(assetKey, path, fields = {}) {
  const { key } = await prisma.file.create({ data: { assetKey, path, version: 1, ...fields } });
  await run(
    `INSERT INTO file_versions (file_key, number, blob_key, size, sha256, content_type, created_by)
     VALUES ($1, 1, 'blob', 1, 'hash', 'text/plain', 'tester')`,
    key,
  );
  return key;
}

test('the index follows every kind of write', async () => {
  const [asset, other] = await seed('writes', ['Pump', 'Valve']);
  const file = await addFile(asset, '/draft/impeller.glb');
  const find = async (word, fields) => labels(await search('writes', { words: [word], ...fields }));
  expect(await find('impeller')).toEqual(['/draft/impeller.glb']);

  await run(
    `UPDATE files SET path = '/final/rotor.glb', asset_key = $1 WHERE key = $2`,
    other,
    file,
  );
  expect(await find('impeller')).toEqual([]);
  expect((await search('writes', { words: ['final'] })).hits[0].assetName).toBe('Valve');

  await run(
    `INSERT INTO metadata (asset_key, file_key, name, value, type)
     VALUES ($1, NULL, 'alloy', 'bronze', 'string'), (NULL, $2, 'alloy', 'bronze', 'string')`,
    asset,
    file,
  );
  expect(await find('bronze')).toEqual(['Pump', '/final/rotor.glb']);
  expect(await find('bronze', { wordsInMetadata: false })).toEqual([]);
  await run(`UPDATE metadata SET value = 'brass' WHERE file_key = $1`, file);
  await run(`DELETE FROM metadata WHERE asset_key = $1`, asset);
  expect([await find('bronze'), await find('brass')]).toEqual([[], ['/final/rotor.glb']]);

  await run(`UPDATE files SET archived_at = now() WHERE key = $1`, file);
  expect(await find('rotor')).toEqual([]);
  expect(await find('rotor', { includeArchived: true })).toHaveLength(1);

  await run(`DELETE FROM assets WHERE key = $1`, other);
  expect(await run(`SELECT key FROM search_files WHERE key = $1`, file)).toEqual([]);
  await run(`UPDATE databases SET deleted_at = now() WHERE id = 'writes'`);
  expect(await find('pump', { includeArchived: true })).toEqual([]);
});

test('renaming an asset rewrites none of its files', async () => {
  const [asset] = await seed('renames', ['Before']);
  await addFile(asset, '/a.glb');
  const writes = () => run(`SELECT xmin::text FROM search_files WHERE asset_key = $1`, asset);
  const before = await writes();
  await run(`UPDATE assets SET name = 'After' WHERE key = $1`, asset);
  expect(await writes()).toEqual(before);
  const clause = { match: { field: SearchField.ASSET_NAME, pattern: 'after', exact: false } };
  expect(labels(await search('renames', { clause }))).toEqual(['After', '/a.glb']);
});

test('previews, folders and derived files are no hits', async () => {
  const [assetKey] = await seed('areas', ['Pump']);
  await addFile(assetKey, '/a.glb');
  await addFile(assetKey, '/a.glb.previewFile.png', { previewOf: '/a.glb' });
  await addFile(assetKey, '/picture.png', { area: 'asset-preview' });
  await addFile(assetKey, '/tiles.bin', { area: 'auxiliary' });
  await prisma.file.create({ data: { assetKey, path: '/empty/', version: 0 } });
  expect(labels(await search('areas', { assets: false }))).toEqual(['/a.glb']);
});

test('pages join up in one order, whether the matches are counted in full or not', async () => {
  const names = ['Big pump', 'Pumpkin', 'Valve', 'Pump b', 'PUMP', 'Old pump', 'Pump a', 'Hose'];
  const keys = await seed('ranks', names);
  await run(`UPDATE assets SET description = 'For a pump' WHERE key = $1`, keys[2]);
  for (const path of ['/pump/z.glb', '/pump.glb', '/pump', '/a-pump.glb', '/pump-2.glb', '/x']) {
    await addFile(keys[7], path);
  }
  const ranked = ['PUMP', '/pump', 'Pump a', 'Pump b', 'Pumpkin', '/pump-2.glb', '/pump.glb'];
  ranked.push('Big pump', 'Old pump', 'Valve', '/pump/z.glb', '/a-pump.glb');
  const byPath = ['/pump/z.glb', '/pump.glb', '/pump-2.glb', '/pump', '/a-pump.glb'];
  byPath.push('Big pump', 'Old pump', 'PUMP', 'Pump a', 'Pump b', 'Pumpkin', 'Valve');
  const pathThenName = [
    { field: SearchField.PATH, descending: true },
    { field: SearchField.ASSET_NAME, descending: false },
  ];

  for (const [order, expected] of [
    [[], ranked],
    [pathThenName, byPath],
  ]) {
    expect(labels(await search('ranks', { words: ['pump'], order }))).toEqual(expected);
    const paged = [];
    for (let offset = 0; offset < 12; offset++) {
      const page = { words: ['pump'], order, offset, size: 1, countLimit: 1 };
      paged.push(...labels(await search('ranks', page)));
    }
    expect(paged).toEqual(expected);
  }
});

test('the count and the facets stop at their limit, and say so', async () => {
  await seed('counts', ['a', 'b', 'c']);
  const request = { size: 1, facets: [SearchField.DATABASE_ID] };
  for (const [countLimit, more] of [
    [2, true],
    [3, false],
  ]) {
    expect(await search('counts', { ...request, countLimit })).toMatchObject({
      total: countLimit,
      more,
      facetCounts: [{ value: 'counts', count: countLimit }],
    });
  }
});

test('words and patterns match as plain string operations say', async () => {
  const seeded = { seed: 20_260_101, numRuns: 60 };
  const unit = fc.constantFrom(
    'abc',
    'a',
    'Z',
    'NA',
    '1',
    'Ж',
    'ж',
    '轴',
    ...' %_\\.*?('.split(''),
  );
  const names = await fc.sample(fc.string({ unit, minLength: 2, maxLength: 9 }), seeded);
  await seed('texts', names);
  const piece = fc
    .tuple(fc.constantFrom(...names), fc.nat(4), fc.integer({ min: 1, max: 9 }))
    .map(([name, start, length]) => name.slice(start, start + length) || 'a');
  const found = async (fields) => labels(await search('texts', fields)).toSorted();

  await fc.assert(
    fc.asyncProperty(piece, async (text) => {
      const holding = names.filter((name) => name.toLowerCase().includes(text.toLowerCase()));
      expect(await found({ words: [text] })).toEqual(holding.toSorted());

      const pattern = `?${text.replaceAll(/[\\*?]/g, '\\$&')}*`;
      const match = { field: SearchField.ASSET_NAME, pattern, exact: true };
      const fitting = names.filter((name) => name.startsWith(text, 1));
      expect(await found({ clause: { match } })).toEqual(fitting.toSorted());
    }),
    seeded,
  );
});

test('a word that the sample shows to be common is found in just the same texts', async () => {
  const names = Array.from(
    { length: 400 },
    (_, n) => [`bracket ${n}`, `brass gasket ${n}`, `racket ${n}`, `Кронштейн ${n}`][n % 4],
  );
  await seed('sampled', names);
  await run('ANALYZE search_assets');
  // The one that is running remembers an empty sample.
  await platform.start(files);
  for (const word of ['BRACKET', 'кронштейн', 'racket', 'ket']) {
    const { hits } = await search('sampled', { words: [word], size: 400 });
    const expected = names.filter((name) => name.toLowerCase().includes(word.toLowerCase()));
    expect(new Set(labels({ hits }))).toEqual(new Set(expected));
  }
});
