import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, relative } from 'node:path';
import { eventually } from '#test/eventually';
import { filesOf, PNG } from '../api/files-support.js';
import { Api } from '../support/api.js';
import { scratch, succeed, vamscliJson } from './run.js';

const api = new Api();
const databaseId = await api.createDatabase();
const newAsset = (files, fields) => api.createAsset(databaseId, { files, ...fields });
const download = ({ assetId }, ...args) => [
  'assets',
  'download',
  '-d',
  databaseId,
  '-a',
  assetId,
  ...args,
];

/** Every file below a folder, by its path, as Latin-1 text. */
const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [`/${relative(folder, path)}`, readFileSync(path, 'latin1')]),
  );

async function downloaded(asset, ...args) {
  const folder = scratch();
  await succeed(download(asset, folder, ...args));
  return contents(folder);
}

test('two more files than are fetched at once arrive with every name and byte', async () => {
  const files = {
    '/parts/sub/Box.glb': 'box',
    '/Box With Spaces/a b.png': 'spaces',
    '/齿轮 ⚙️🔧.txt': 'Chinese and emoji',
    '/#1 100%+?.txt': 'URL syntax',
    '/%2E%2E%2Fout.txt': 'escapes',
    '/it\'s "quoted".txt': 'quotes',
    [`/${'n'.repeat(255)}`]: 'the longest name, and no extension',
    '/folder/empty.txt': '',
  };
  const asset = await newAsset(files);
  await filesOf(api, asset).send('POST', 'createFolder', { folderPath: '/bare/' });
  const folder = scratch();
  expect(await succeed(download(asset, folder, '--parallel-downloads', '6'))).toMatchObject({
    overall_success: true,
    total_files: 8,
    successful_files: 8,
  });
  expect(contents(folder)).toEqual(files);
  expect(readdirSync(join(folder, 'bare'))).toEqual([]);
});

describe('a part of an asset', () => {
  const files = { '/d/a': 'a', '/d/sub/a': 'deeper', '/d2': 'b' };
  const png = PNG.toString('latin1');
  let asset;

  beforeAll(async () => {
    asset = await newAsset({ ...files, '/d/a': 'earlier', '/d2.previewFile.png': PNG });
    const own = filesOf(api, asset);
    await own.send('POST', 'createVersion', {
      useLatestFiles: true,
      comment: 'Kept',
      versionAlias: 'rc',
    });
    await api.upload(asset, { '/d/a': 'a' });
    await own.upload('assetPreview', '/cover.png', PNG);
  });

  test.each([
    ['--file-key d', { '/d/a': 'a' }],
    [
      '--file-key /d/ --recursive --asset-version-alias rc',
      { '/d/a': 'earlier', '/d/sub/a': 'deeper' },
    ],
    ['--file-key /d/sub/a --flatten-download-tree', { '/a': 'deeper' }],
    ['--file-key /d2 --file-previews', { '/d2': 'b', '/d2.previewFile.png': png }],
    ['--asset-preview', { '/assetpreview_cover.png': png }],
  ])('%s', async (options, expected) => {
    expect(await downloaded(asset, ...options.split(' '))).toEqual(expected);
  });

  test.each([
    ['--flatten-download-tree', 2, 'Both "/d/a" and "/d/sub/a" would be saved as'],
    ['--file-key /absent', 5, 'No file is at "/absent"'],
  ])('%s is refused, and nothing is written', async (options, code, message) => {
    const folder = scratch();
    const run = await vamscliJson(download(asset, folder, ...options.split(' ')));
    expect(run).toMatchObject({ code, json: { error: expect.stringContaining(message) } });
    expect(readdirSync(folder)).toEqual([]);
  });

  test('--shareable-links-only gives URLs that anyone can use', async () => {
    const { shareableLinks } = await succeed(download(asset, '--shareable-links-only'));
    const texts = shareableLinks.map(async ({ filePath, downloadUrl }) => [
      filePath,
      await (await fetch(downloadUrl)).text(),
    ]);
    expect(Object.fromEntries(await Promise.all(texts))).toEqual(files);
  });
});

test('children come to the depth asked for, and one that is closed stops no other', async () => {
  const [root, child, deeper] = [
    await newAsset({ '/a': 'root' }),
    await newAsset({ '/a': 'child' }),
    await newAsset({ '/a': 'deeper' }),
  ];
  const closed = await newAsset({ '/a': 'closed' }, { isDistributable: false });
  for (const [from, to] of [
    [root, child],
    [root, closed],
    [child, deeper],
  ]) {
    await api.post('/asset-links', {
      fromAssetDatabaseId: databaseId,
      fromAssetId: from.assetId,
      toAssetDatabaseId: databaseId,
      toAssetId: to.assetId,
      relationshipType: 'parentChild',
    });
  }
  const folder = scratch();
  expect(
    await vamscliJson(download(root, folder, '--asset-link-children-tree-depth', '1')),
  ).toMatchObject({
    code: 1,
    json: { failed_downloads: [{ error: expect.stringContaining('not distributable') }] },
  });
  expect(contents(folder)).toEqual({
    [`/${root.assetId}/a`]: 'root',
    [`/${child.assetId}/a`]: 'child',
  });
});

describe('over a bad connection', () => {
  const big = randomBytes(30_000);
  const whole = { '/a.txt': 'small', '/big.bin': big.toString('latin1') };
  let asset;

  beforeAll(async () => {
    asset = await newAsset({ '/a.txt': 'small', '/big.bin': big });
  });

  /** Stands before the server. Each of `faults` in turn sends the body of an answer. */
  async function proxy(faults, route = '/big.bin') {
    const streamed = [];
    const relay = async ({ url, headers: { range } }, reply) => {
      const response = await api.fetch(url, { headers: range ? { range } : {} });
      const bytes = Buffer.from(await response.arrayBuffer());
      const name = /\/stream(\/[^?]*)/.exec(url)?.[1];
      if (name) streamed.push([name, range].filter(Boolean).join(' '));
      const fault = url.includes(route) && faults.shift();
      reply.writeHead(response.status);
      if (fault) fault(reply, bytes);
      else reply.end(bytes);
    };
    const server = createServer((request, reply) => void relay(request, reply));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return {
      streamed,
      env: { VAMS_URL: `http://127.0.0.1:${server.address().port}` },
      [Symbol.dispose]: () => server.close().closeAllConnections(),
    };
  }
  const stall = (reply, bytes) => reply.write(bytes.subarray(0, 10_000));
  const draftIn = (folder) =>
    eventually(() => {
      const draft = readdirSync(folder)
        .map((name) => join(folder, name))
        .find((path) => statSync(path).size === 10_000);
      if (!draft) throw new Error('The first bytes have not been written');
      return draft;
    });

  test('an interrupted download fetches no file and no byte again', async () => {
    const folder = scratch();
    let child;
    const interrupt = async (reply, bytes) => {
      stall(reply, bytes);
      await draftIn(folder);
      child.kill('SIGINT');
    };
    using between = await proxy([interrupt]);
    const command = download(asset, folder, '--parallel-downloads', '1');
    const options = { env: between.env, onStderr: (_text, running) => (child = running) };
    expect(await vamscliJson(command, options)).toMatchObject({
      code: 130,
      json: { successful_files: 1 },
    });

    expect(await succeed(command, options)).toMatchObject({
      successful_files: 2,
      skipped_files: 1,
    });
    expect(between.streamed).toEqual(['/a.txt', '/big.bin', '/big.bin bytes=10000-']);
    expect(contents(folder)).toEqual(whole);
  });

  test('a stall or a break is taken up, and a spoilt draft or stale file is replaced', async () => {
    const folder = scratch({ 'a.txt': 'stale' });
    const spoil = async (reply) => {
      reply.flushHeaders();
      writeFileSync(await draftIn(folder), Buffer.alloc(10_000));
      reply.socket.end();
    };
    using between = await proxy([stall, spoil]);
    await succeed(download(asset, folder, '--timeout', '1'), between);
    expect(between.streamed.slice(-2)).toEqual(['/big.bin bytes=10000-', '/big.bin']);
    expect(contents(folder)).toEqual(whole);
  });

  test('damaged bytes are not kept', async () => {
    const folder = scratch();
    using between = await proxy([(reply, bytes) => reply.end(bytes.toReversed())]);
    expect(await vamscliJson(download(asset, folder), between)).toMatchObject({
      code: 1,
      json: { failed_downloads: [{ error: expect.stringContaining('is damaged') }] },
    });
    expect(contents(folder)).toEqual({ '/a.txt': 'small' });
  });

  test('a name from the server cannot lead out of the folder', async () => {
    const folder = scratch();
    const rename = (reply, bytes) => reply.end(String(bytes).replaceAll('/a.txt', '/../a.txt'));
    using between = await proxy([rename], '/listFiles');
    const { json } = await vamscliJson(download(asset, join(folder, 'inner')), between);
    expect([json.code, readdirSync(folder)]).toEqual(['UNSAFE_NAME', []]);
  });
});
