import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api, assetPath, unique } from '../support/api.js';
import { scratch, succeed, vamscli, vamscliJson } from './run.js';

const api = new Api();

test('tags are made, changed, listed and deleted', async () => {
  const [type, tag] = [unique('type'), unique('tag')];
  await succeed([
    'tag-type',
    'create',
    '--tag-type-name',
    type,
    '--description',
    'Stage',
    '--required',
  ]);
  await succeed(['tag-type', 'update', '--tag-type-name', type, '--not-required']);
  const tags = [{ tagName: tag, description: 'Draft', tagTypeName: type }];
  await succeed(['tag', 'create', '--json-input', JSON.stringify({ tags })]);
  expect(await succeed(['tag', 'list', '--tag-type', type.toUpperCase()])).toEqual({
    message: { Items: tags },
  });
  expect((await vamscli(['tag', 'delete', tag])).stderr).toContain('--confirm');
  await succeed(['tag', 'delete', tag, '--confirm']);
  await succeed(['tag-type', 'delete', type, '--confirm']);
});

test('an asset is versioned, reverted, archived and deleted, and then its database', async () => {
  const databaseId = await api.createDatabase({ restrictFileUploadsToExtensions: '.txt' });
  const asset = await api.createAsset(databaseId, { files: { '/a.txt': 'one' } });
  const { assetId } = asset;
  const version = (...args) => ['asset-version', ...args, '-d', databaseId, '-a', assetId];
  const [{ versionId }] = await api.listFiles(asset);
  const list = JSON.stringify([{ relativeKey: '/a.txt', versionId }]);
  const cwd = scratch({ 'files.json': Buffer.from(`\uFEFF${list}\r\n`, 'utf16le') });
  await succeed(version('create', '--comment', 'First', '--files', 'files.json'), { cwd });

  await succeed(['database', 'update', '-d', databaseId, '--clear-file-extensions']);
  await api.upload(asset, { '/b.glb': 'two' });
  await succeed(version('revert', '-v', '1'));
  expect((await vamscli(version('get', '-v', '2'))).stdout).toMatch(
    /\nFILE .*\na\.txt +3\.0 B.*\n$/,
  );

  await succeed(['assets', 'update', assetId, '-d', databaseId, '--no-distributable']);
  await succeed(['assets', 'archive', assetId, '-d', databaseId, '--reason', 'Superseded']);
  const { stdout } = await vamscli(['assets', 'get', assetId, '-d', databaseId, '--show-archived']);
  expect(stdout).toMatch(/Distributable: +no\n[^]*Reason: +Superseded/);
  await succeed(['assets', 'delete', assetId, '-d', databaseId, '--confirm']);
  expect((await api.send('GET', `${assetPath(asset)}?showArchived=true`)).status).toBe(404);
  await succeed(['database', 'delete', '-d', databaseId, '--confirm']);
});

test('an export joins its pages, and saves files unless two would collide', async () => {
  const databaseId = await api.createDatabase();
  for (const assetId of ['car', 'wheel']) {
    await api.createAsset(databaseId, { assetId, files: { '/cad/model.glb': assetId } });
  }
  const ends = {
    fromAssetDatabaseId: databaseId,
    fromAssetId: 'car',
    toAssetDatabaseId: databaseId,
    toAssetId: 'wheel',
  };
  await api.post('/asset-links', { ...ends, relationshipType: 'parentChild' });
  const localPath = scratch();
  const input = {
    databaseId,
    assetId: 'car',
    maxAssets: 1,
    downloadFiles: true,
    localPath,
    fileExtensions: ['.glb', '.bin'],
  };
  const command = ['assets', 'export', '--json-input', JSON.stringify(input)];

  expect(await succeed(command)).toMatchObject({
    assetsRetrieved: 2,
    pagesRetrieved: 2,
    relationships: [{ childAssetId: 'wheel' }],
    downloadResults: { successful_files: 2 },
  });
  expect(readFileSync(join(localPath, 'wheel/cad/model.glb'), 'utf8')).toBe('wheel');
  expect(await vamscliJson([...command, '--flatten-downloads'])).toMatchObject({
    code: 2,
    json: { error: expect.stringContaining('would be saved as') },
  });
});
