import { randomUUID } from 'node:crypto';
import { ACTOR, testPlatform } from '#test/service';
import { AssetService, DatabaseService, FileChangeService, FileService } from '@vams/contracts';
import { files } from '../src/index.js';

const platform = await testPlatform();
await platform.start(files);
const { calls } = platform;

test('a listing of several assets has only current files, each with its blob', async () => {
  const databaseId = 'parts';
  const described = { actor: ACTOR, description: 'Made by a test' };
  const rules = { allowedExtensions: [], restrictMetadataToSchemas: false };
  await calls.client(DatabaseService).createDatabase({ ...described, ...rules, id: databaseId });
  const assetIds = ['bolt', 'pump'];
  const expected = [];
  for (const assetId of assetIds) {
    const stored = ['/z.glb', '/z.glb.previewFile.png', '/old.glb'].map((path) => ({
      path,
      blob: { key: randomUUID(), size: 1, sha256: 'a'.repeat(64) },
    }));
    const asset = { databaseId, assetId };
    const fields = { name: assetId, distributable: true, tags: [], files: stored };
    await calls.client(AssetService).createAsset({ ...described, ...asset, ...fields });
    const changes = calls.client(FileChangeService);
    await changes.archiveFiles({ actor: ACTOR, asset, path: '/old.glb', recursive: false });
    await changes.createFolder({ actor: ACTOR, asset, path: '/folder/', mayExist: false });
    expected.push({ assetId, ...stored[0] });
  }

  const list = (token) =>
    calls.client(FileService).listFiles({ databaseId, assetIds, page: { size: 1, token } });
  const first = await list();
  const second = await list(first.nextToken);
  expect([...first.files, ...second.files]).toMatchObject(expected);
  expect(second.nextToken).toBeUndefined();
});
