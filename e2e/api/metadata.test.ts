import { randomUUID } from 'node:crypto';
import { ALL_ACTIONS, Api, assetPath, EVERY_ROUTE } from '../support/api.js';

const admin = new Api();
const [databaseId, otherId] = await Promise.all([admin.createDatabase(), admin.createDatabase()]);
const [asset, other] = await Promise.all([
  admin.createAsset(databaseId, { files: { '/part.txt': 'text' } }),
  admin.createAsset(otherId),
]);
const { assetLinkId } = await admin.post('/asset-links', {
  fromAssetDatabaseId: databaseId,
  fromAssetId: asset.assetId,
  toAssetDatabaseId: otherId,
  toAssetId: other.assetId,
  relationshipType: 'parentChild',
});
const userWith = (actions, pattern = `(${databaseId}|${otherId})`) => {
  const criteria = [['databaseId', 'equals', pattern]];
  return admin.createUser([
    EVERY_ROUTE,
    ['asset', actions, criteria],
    ['database', actions, criteria],
  ]);
};
const [editor, stranger] = await Promise.all([
  userWith(['GET', 'PUT']),
  userWith(ALL_ACTIONS, otherId),
]);

const FILE = `${assetPath(asset)}/metadata/file`;
const item = (metadataKey, metadataValue, metadataValueType = 'string') => ({
  metadataKey,
  metadataValue,
  metadataValueType,
});
const newPath = async () => `${assetPath(await admin.createAsset(databaseId))}/metadata`;
const outcome = ({ status, body }) => `${status} ${body.code}`;

describe.each([
  ['a database', `/database/${databaseId}/metadata`, {}],
  ['an asset', `${assetPath(asset)}/metadata`, {}],
  ['a file', FILE, { filePath: '/part.txt', type: 'metadata' }],
  ["a file's attributes", FILE, { filePath: 'part.txt', type: 'attribute' }],
  ['a link', `/asset-links/${assetLinkId}/metadata`, {}],
])('the metadata of %s', (_owner, path, target) => {
  const listPath = `${path}?${new URLSearchParams(target).toString()}`;
  const list = async () => (await admin.get(listPath)).metadata;

  test('is upserted, replaced and deleted', async () => {
    const metadata = [item('a', '0000000418'), item('b', '0E68')];
    expect(await admin.call('PUT', path, { ...target, metadata, updateType: 'update' })).toEqual({
      success: true,
      totalItems: 2,
      successCount: 2,
      failureCount: 0,
      successfulItems: ['a', 'b'],
      failedItems: [],
      message: expect.any(String),
      timestamp: expect.any(String),
    });
    expect(await list()).toEqual(metadata);

    const more = [item('b', ' e\u0301\r\n'), item('c', '')];
    await admin.post(path, { ...target, metadata: more });
    expect(await list()).toEqual([metadata[0], ...more]);

    const replacement = [item('c', '1'), item('d', '2')];
    await admin.call('PUT', path, { ...target, metadata: replacement, updateType: 'replace_all' });
    await admin.call('DELETE', path, { ...target, metadataKeys: ['c'] });
    expect(await list()).toEqual([item('d', '2')]);
  });

  test('needs the right of each method, and all three to replace', async () => {
    const body = { ...target, metadata: [item('d', '2')], metadataKeys: ['d'] };
    expect((await editor.send('PUT', path, body)).status).toBe(200);
    const answers = await Promise.all([
      stranger.send('GET', listPath),
      stranger.send('PUT', path, body),
      editor.send('POST', path, body),
      editor.send('DELETE', path, body),
      editor.send('PUT', path, { ...body, updateType: 'replace_all' }),
    ]);
    expect(answers.map(outcome)).toEqual(Array(5).fill('403 OBJECT_FORBIDDEN'));
  });
});

test('a write with bad items changes nothing, and names each of them', async () => {
  const path = await newPath();
  const kept = [item('mass', '1.50', 'number')];
  await admin.call('PUT', path, { metadata: [item('mass', '1.50', 'NUMBER')] });
  const metadata = [
    item('fine', 'yes'),
    item('twice', '1'),
    item('twice', '2'),
    item('mass', 'heavy', 'number'),
    item('odd', '', 'colour'),
  ];
  const { status, body } = await admin.send('PUT', path, { metadata, updateType: 'replace_all' });
  expect(status).toBe(400);
  expect(body).toMatchObject({
    code: 'INVALID_METADATA',
    message: expect.stringContaining('"mass": "heavy" is not a number'),
    success: false,
    totalItems: 5,
    successCount: 0,
    failureCount: 3,
    failedItems: [{ key: 'twice' }, { key: 'mass' }, { key: 'odd' }],
  });
  expect(await admin.send('DELETE', path, { metadataKeys: ['mass', 'absent'] })).toMatchObject({
    status: 400,
    body: { failedItems: [{ key: 'absent', error: 'The key does not exist' }] },
  });
  expect((await admin.get(path)).metadata).toEqual(kept);
});

test('a file may be named by its key in an export', async () => {
  const own = await admin.createAsset(databaseId, { files: { '/a.txt': 'text' } });
  const [path, metadata] = [`${assetPath(own)}/metadata/file`, [item('a', '1')]];
  await admin.call('PUT', path, { filePath: `${own.assetId}/a.txt`, type: 'metadata', metadata });
  expect((await admin.get(`${path}?filePath=/a.txt`)).metadata).toEqual(metadata);
});

test('what is missing or malformed is named', async () => {
  const path = `${assetPath(asset)}/metadata`;
  const attribute = { filePath: '/part.txt', type: 'attribute' };
  for (const [expected, ...request] of [
    ['404 DATABASE_NOT_FOUND', 'GET', '/database/absent/metadata'],
    ['404 ASSET_NOT_FOUND', 'GET', `/database/${databaseId}/assets/absent/metadata`],
    ['404 FILE_NOT_FOUND', 'GET', `${FILE}?filePath=/absent.txt`],
    ['404 LINK_NOT_FOUND', 'GET', `/asset-links/${randomUUID()}/metadata`],
    ['404 ASSET_VERSION_NOT_FOUND', 'GET', `${path}?assetVersionId=99`],
    ['400 INVALID_REQUEST', 'GET', `${path}?assetVersionId=99999999999`],
    ['400 INVALID_PAGE_TOKEN', 'GET', `${path}?startingToken=forged`],
    ['400 INVALID_PATH', 'GET', `${FILE}?filePath=/../part.txt`],
    ['400 INVALID_REQUEST', 'PUT', path, { metadata: [item('a', '\0')] }],
    ['400 INVALID_REQUEST', 'PUT', path, { metadata: [item('a', '\ud800')] }],
    ['400 INVALID_REQUEST', 'PUT', path, { metadata: [item('a', 418)] }],
    ['400 INVALID_METADATA', 'PUT', path, { metadata: [item('a', 'x'.repeat(400_001))] }],
    ['400 INVALID_METADATA', 'PUT', FILE, { ...attribute, metadata: [item('a', '1', 'number')] }],
  ]) {
    expect(outcome(await admin.send(...request))).toBe(expected);
  }
});

test('racing writes cannot pass 500 items, which come in pages', async () => {
  const path = await newPath();
  const write = (prefix, length) =>
    admin.send('PUT', path, { metadata: Array.from({ length }, (_, n) => item(prefix + n, 'v')) });
  const answers = await Promise.all([write('a', 300), write('b', 300)]);
  expect(answers.map(outcome).toSorted()).toEqual(['200 undefined', '400 TOO_MUCH_METADATA']);
  expect((await write('c', 200)).status).toBe(200);
  expect(outcome(await write('d', 1))).toBe('400 TOO_MUCH_METADATA');

  const first = await admin.get(`${path}?pageSize=350`);
  const rest = await admin.get(`${path}?startingToken=${first.NextToken}`);
  expect([first.metadata.length, rest.metadata.length, rest.NextToken]).toEqual([
    350,
    150,
    undefined,
  ]);
});

test('each write is one audit event, and a refused one is an error', async () => {
  const owner = await admin.createAsset(databaseId);
  const path = `${assetPath(owner)}/metadata`;
  await admin.send('PUT', path, { metadata: [item('a', 'x', 'date')] });
  await admin.call('PUT', path, { metadata: [item('a', '1'), item('b', '2')] });
  await admin.call('DELETE', path, { metadataKeys: ['a'] });
  const events = await admin.auditEvents({ stream: 'actions', q: owner.assetId }, 3);
  const ofType = (wanted) => events.filter(({ type }) => type === wanted);
  expect(ofType('metadata_updated')).toMatchObject([{ details: { written: ['a', 'b'] } }]);
  expect(ofType('metadata_deleted')).toMatchObject([{ details: { removed: ['a'] } }]);
  expect(await admin.auditEvents({ stream: 'errors', q: owner.assetId })).toMatchObject([
    { details: { code: 'INVALID_METADATA' } },
  ]);
});
