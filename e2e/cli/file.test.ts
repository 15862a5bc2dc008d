import { createHash, randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratch, succeed, vamscli, vamscliJson } from './run.js';
import { admin, newAsset, newDatabase, storedBytes, storedPaths } from './seed.js';

let asset;
const file = (command, ...args) => [
  'file',
  command,
  '-d',
  asset.databaseId,
  '-a',
  asset.assetId,
  ...args,
];
const numbered = (length) =>
  Object.fromEntries(Array.from({ length }, (_, n) => [`${1000 + n}.txt`, `file ${n}`]));

beforeEach(async () => {
  asset = await newAsset(await newDatabase());
});

test('a folder arrives with every name and byte', async () => {
  const files = {
    'parts/sub/Box.glb': randomBytes(100),
    'Box With Spaces/a b.png': 'spaces',
    '齿轮 ⚙️🔧.txt': 'Chinese and emoji',
    '#1 100%+?.txt': 'URL syntax',
    '%2F.txt': 'an escape',
    'it\'s "quoted".txt': 'quotes',
    LICENSE: 'no extension',
    'folder/empty.txt': '',
  };
  expect(await succeed(file('upload', scratch(files), '--recursive'))).toMatchObject({
    overall_success: true,
    total_files: 8,
    successful_files: 8,
    failed_files: 0,
    total_size: Object.values(files).reduce((sum, { length }) => sum + length, 0),
  });
  const { items } = await succeed(file('list'));
  expect(
    new Set(items.filter(({ isFolder }) => !isFolder).map(({ relativePath }) => relativePath)),
  ).toEqual(new Set(Object.keys(files).map((path) => `/${path}`)));
  for (const [path, content] of Object.entries(files)) {
    expect(await storedBytes(asset, path)).toEqual(Buffer.from(content));
  }
});

test('a name is one file, composed or decomposed', async () => {
  for (const form of ['NFC', 'NFD'])
    await succeed(file('upload', scratch({ ['ü.glb'.normalize(form)]: form })));
  expect(await storedPaths(asset)).toEqual(['/ü.glb']);
  expect(String(await storedBytes(asset, '/ü.glb'))).toBe('NFD');
});

test('a large file arrives in parts', async () => {
  const bytes = randomBytes(17 * 1024 ** 2);
  const { code, stdout, stderr } = await vamscli(file('upload', 'scan.bin'), {
    cwd: scratch({ 'scan.bin': bytes }),
  });
  expect([code, stdout]).toEqual([0, expect.stringContaining('Uploaded 1 file (17.0 MB)')]);
  expect(stderr).toContain('Uploading 1 file: 0.0 B of 17.0 MB\n');
  expect(await admin.files.head(asset, '/scan.bin')).toMatchObject({
    size: bytes.length,
    sha256: createHash('sha256').update(bytes).digest('hex'),
  });
  const tail = await admin.files.download(asset, '/scan.bin', {
    range: { start: bytes.length - 9 },
  });
  expect(Buffer.from(await tail.arrayBuffer())).toEqual(bytes.subarray(-9));
});

test('two more files than are sent at once all finish', async () => {
  const run = await vamscli(
    file(
      'upload',
      '--directory',
      scratch(numbered(5)),
      '--parallel-uploads',
      '3',
      '--hide-progress',
    ),
  );
  expect(run).toMatchObject({ code: 0, stderr: '' });
  expect(await storedPaths(asset)).toHaveLength(5);
});

test('more files than one request may start all arrive', async () => {
  const { sequence_results } = await succeed(file('upload', scratch(numbered(1002))));
  expect(sequence_results.map(({ successful_files }) => successful_files.length)).toEqual([
    1000, 2,
  ]);
  expect((await succeed(file('list', '--auto-paginate'))).totalItems).toBe(1002);
});

test('subfolders are left out, with a warning, unless asked for', async () => {
  const folder = scratch({ 'a.txt': 'a', 'sub/b.txt': 'b' });
  const { stderr } = await vamscli(file('upload', folder, '--asset-location', 'docs'));
  expect(stderr).toContain('subfolders need --recursive');
  expect(await storedPaths(asset)).toEqual(['/docs/a.txt']);
});

test('--json-input stands for the options', async () => {
  const cwd = scratch({ 'a.txt': 'a', 'b.txt': 'b' });
  const ids = { database_id: asset.databaseId, asset_id: asset.assetId };
  const withJson = (command, fields) =>
    vamscliJson(['file', command, '--json-input', JSON.stringify({ ...ids, ...fields })], { cwd });
  await withJson('upload', { files: ['a.txt', 'b.txt'], asset_location: '/x', recursive: false });
  const { json } = await withJson('list', { prefix: '/x/b', auto_paginate: true, page_size: 1 });
  expect(json).toMatchObject({ items: [{ relativePath: '/x/b.txt', size: 1 }], totalItems: 1 });
  expect(await withJson('list', { prefx: '/x' })).toMatchObject({
    code: 2,
    json: { error: expect.stringContaining('prefx') },
  });
});

test.each([
  ['a file that is not there', ['a.txt', 'absent.txt'], 'Cannot read absent.txt: no such file'],
  ['two files of one name', ['a.txt', 'sub/a.txt'], 'Two files would both be stored as "/a.txt"'],
  ['a file that the server blocks', ['a.txt', 'setup.exe'], 'setup.exe'],
  ['no file', [], 'Name the files'],
])('%s is refused, and nothing is stored', async (_, paths, message) => {
  const cwd = scratch({ 'a.txt': 'a', 'sub/a.txt': 'b', 'setup.exe': 'c' });
  expect(await vamscliJson(file('upload', ...paths), { cwd })).toMatchObject({
    code: 2,
    json: { error: expect.stringContaining(message) },
  });
  expect(await storedPaths(asset)).toEqual([]);
});

test('--force-skip leaves out a file that vanishes, and says so', async () => {
  const folder = scratch({ ...numbered(50), 'last.txt': 'gone' });
  const onStderr = () => rmSync(join(folder, 'last.txt'), { force: true });
  const run = await vamscliJson(file('upload', folder, '--force-skip', '--parallel-uploads', '1'), {
    onStderr,
  });
  expect(run).toMatchObject({
    code: 1,
    json: {
      overall_success: false,
      failed_files: 1,
      sequence_results: [{ failed_files: ['/last.txt'] }],
    },
    stderr: expect.stringContaining('/last.txt was left out'),
  });
  expect(await storedPaths(asset)).toHaveLength(50);
});
