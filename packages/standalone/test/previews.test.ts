import { rm } from 'node:fs/promises';
import { boxGlb, boxModel } from '#test/gltf/build';
import { BLUE, GREEN, plainImage, RED } from '#test/pictures';
import { freshSettings, spawnServer } from '#test/server';
import { filesOf } from '../../../e2e/api/files-support.js';
import { Api, assetPath } from '../../../e2e/support/api.js';
import { expectAutomaticPreviews, previewsOf } from '../../../e2e/support/previews.js';

const LONG_MS = 300_000;

// The shared servers make no previews unasked, so this file has one with the default.
const settings = { ...(await freshSettings()), VAMS_AUTO_PREVIEWS: '' };
const server = await spawnServer(settings).ready;
const api = new Api(server.apiKey, server.url);
const databaseId = await api.createDatabase();

afterAll(async () => {
  await server.stop();
  await rm(settings.VAMS_DATA_DIR, { recursive: true });
  if (server.stderr) throw new Error(`The server logged problems:\n${server.stderr}`);
});

async function assetWith(files) {
  const asset = await api.createAsset(databaseId, { files });
  return { ...filesOf(api, asset), ...previewsOf(api, asset) };
}

test.concurrent(
  'files get previews however they arrive',
  () => expectAutomaticPreviews(api),
  LONG_MS,
);

test.concurrent(
  'the asset shows its primary file, or else a model before a picture',
  async () => {
    const { asset, hue, untilHue, untilFacts, send, copy } = await assetWith({
      '/a.png': await plainImage('#0f0').png().toBuffer(),
      '/models/b.glb': boxGlb({ color: RED }),
    });
    await untilFacts('/a.png', { vams_width: '40', vams_height: '20' });
    await untilHue('red');
    await send('PUT', 'setPrimaryFile', { key: '/a.png', primaryType: 'primary' });
    expect(await hue()).toBe('green');
    await send('DELETE', 'archiveFile', { key: '/a.png' });
    expect(await hue()).toBe('red');

    // A copy takes its preview along, which is still known to be generated.
    await copy('/models/b.glb', '/c.glb');
    expect(await hue('/c.glb')).toBe('red');
    await api.upload(asset, { '/c.glb': boxGlb({ color: BLUE }) });
    await untilHue('blue', '/c.glb');
  },
  LONG_MS,
);

test.concurrent(
  'what a user has chosen or written is never replaced',
  async () => {
    const { asset, hue, untilHue, untilFacts } = await assetWith({
      '/a.glb': boxGlb({ color: RED }),
    });
    await untilHue('red');
    const blue = await plainImage('#00f').png().toBuffer();
    await filesOf(api, asset).upload('assetPreview', '/cover.png', blue);
    await api.upload(asset, { '/a.glb.previewFile.png': blue });
    const metadata = [{ metadataKey: 'triangles', metadataValue: 'few' }];
    await api.call('PUT', `${assetPath(asset)}/metadata/file`, {
      filePath: '/a.glb',
      type: 'attribute',
      metadata,
    });

    await api.upload(asset, { '/a.glb': boxGlb({ color: GREEN, size: [7, 1, 1] }) });
    await untilFacts('/a.glb', { vams_size_x: '7', triangles: 'few' });
    expect([await hue(), await hue('/a.glb')]).toEqual(['blue', 'blue']);
  },
  LONG_MS,
);

test.concurrent(
  "a model waits for its buffer, and follows its asset's reverts",
  async () => {
    const model = boxModel({ color: GREEN });
    const { asset, untilHue, untilFacts, facts, send } = await assetWith({
      '/m/a.gltf': model.gltf('A.bin'),
    });
    const vams_preview_error = 'it refers to "A.bin", which is not a file of the asset';
    await untilFacts('/m/a.gltf', { vams_preview_error, vams_gltf_valid: 'false' });
    await api.upload(asset, { '/m/a.bin': model.binary });
    await untilHue('green');
    expect(await facts('/m/a.gltf')).not.toHaveProperty('vams_preview_error');

    await send('POST', 'createVersion', { useLatestFiles: true, comment: 'Green' });
    await api.upload(asset, { '/m/a.gltf': boxModel({ color: RED }).gltf() });
    await untilHue('red');
    await send('POST', 'revertAssetVersion/1', { revertMetadata: true });
    await untilHue('green');
    expect(await facts('/m/a.gltf')).toMatchObject({ vams_triangles: '12' });
  },
  LONG_MS,
);
