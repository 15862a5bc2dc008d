import { Readable } from 'node:stream';
import { ACTOR, testPlatform } from '#test/service';
import {
  AssetService,
  DatabaseService,
  FileArea,
  FileService,
  PublishingService,
} from '@vams/contracts';
import { digest, newFileBlobKey } from '@vams/platform';
import { BlobCollector } from '../src/blobs/blob-collector.js';
import { files } from '../src/index.js';

const platform = await testPlatform();
await platform.start(files);
const store = await platform.storeOf(files);
const catalogue = platform.calls.client(PublishingService);

const asset = { databaseId: 'parts', assetId: 'pump' };
const described = { actor: ACTOR, description: 'Made by a test' };
await platform.calls.client(DatabaseService).createDatabase({
  ...described,
  id: 'parts',
  allowedExtensions: [],
  restrictMetadataToSchemas: false,
});
const newAsset = { ...described, ...asset, name: 'Pump', distributable: true, tags: [], files: [] };
await platform.calls.client(AssetService).createAsset(newAsset);

async function storeBlob(text) {
  const [key, bytes] = [newFileBlobKey(), Buffer.from(text)];
  await platform.blobs.put(key, { bytes: Readable.from([bytes]), size: bytes.length });
  return { key, ...(await digest(Readable.from([bytes]))) };
}

test('a repeated publication does not bring back an older version', async () => {
  const [older, newer] = [await storeBlob('older'), await storeBlob('newer')];
  for (const blob of [older, newer, older]) {
    await catalogue.publishFiles({
      actor: ACTOR,
      asset,
      area: FileArea.CONTENT,
      files: [{ path: '/a', blob }],
    });
  }
  expect(
    (await platform.calls.client(FileService).getFile({ asset, path: '/a' })).file.blob,
  ).toEqual(newer);
  expect(await store.prisma.fileVersion.count()).toBe(2);
});

test('an asset is not made if one of its first files is refused', async () => {
  const blocked = [{ path: '/a.exe', blob: await storeBlob('x') }];
  const request = { ...newAsset, assetId: 'other', files: blocked };
  await expect(platform.calls.client(AssetService).createAsset(request)).rejects.toThrow('blocked');
  expect(await store.prisma.asset.count()).toBe(1);
});

test('a released blob goes after a day, unless a file refers to it', async () => {
  const [published, unused, recent] = await Promise.all(['a', 'bb', 'ccc'].map(storeBlob));
  await catalogue.releaseBlobs({ keys: [published.key, unused.key] });
  await store.prisma.$executeRaw`UPDATE released_blobs SET due_at = due_at - interval '25 hours'`;
  await catalogue.releaseBlobs({ keys: [recent.key] });
  await catalogue.publishFiles({
    actor: ACTOR,
    asset,
    area: FileArea.CONTENT,
    files: [{ path: '/b', blob: published }],
  });

  await new BlobCollector(store, platform.blobs).step();
  const sizes = await Promise.all(
    [published, unused, recent].map(({ key }) => platform.blobs.size(key)),
  );
  expect(sizes).toEqual([1, undefined, 3]);
});
