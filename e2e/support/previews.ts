import { eventually } from '#test/eventually';
import { boxGlb } from '#test/gltf/build';
import { BLUE, GREEN, readPicture, RED } from '#test/pictures';
import { VamsClient } from '@vams/sdk';
import { assetPath, flatBom, streamPath } from './api.js';
import { productView, toUploads } from './plmxml.js';

/** Previews give way to all else, so on a loaded machine they take their time. */
export const PATIENCE = { withinMs: 120_000, everyMs: 200 };

/** What an asset and its files show, by the leading colour of each picture. */
export function previewsOf(api, asset) {
  const hueOf = async (path) => (await readPicture(await api.bytes(path))).hueAt();
  const info = (key) => api.get(`${assetPath(asset)}/fileInfo?${new URLSearchParams({ key })}`);
  const hue = async (key) => {
    if (!key) {
      const { previewLocation } = await api.get(assetPath(asset));
      return previewLocation && hueOf(`${assetPath(asset)}/download/preview`);
    }
    const { previewFile } = await info(key);
    return previewFile ? hueOf(streamPath(asset, previewFile)) : undefined;
  };
  const facts = async (filePath) => {
    const query = new URLSearchParams({ filePath, type: 'attribute' });
    const { metadata } = await api.get(`${assetPath(asset)}/metadata/file?${query}`);
    return Object.fromEntries(metadata.map((item) => [item.metadataKey, item.metadataValue]));
  };
  return {
    info,
    /** Of a file, or without one of the asset. */
    hue,
    facts,
    untilHue: (expected, key) =>
      eventually(async () => expect(await hue(key)).toBe(expected), PATIENCE),
    untilFacts: (key, expected) =>
      eventually(async () => expect(await facts(key)).toMatchObject(expected), PATIENCE),
  };
}

/** An upload, a new version, a revert, a job's result and an import each get previews unasked. */
export async function expectAutomaticPreviews(api) {
  const databaseId = await api.createDatabase();
  const files = { '/a.GLB': boxGlb({ color: RED, size: [1, 2, 3] }) };
  const asset = await api.createAsset(databaseId, { assetName: 'Box', files });
  const { untilHue, facts, hue, info } = previewsOf(api, asset);
  await untilHue('red');
  expect(await hue('/a.GLB')).toBe('red');
  expect(await facts('/a.GLB')).toEqual({
    vams_triangles: '12',
    vams_bounds_min: '[0,0,0]',
    vams_bounds_max: '[1,2,3]',
    vams_size_x: '1',
    vams_size_y: '2',
    vams_size_z: '3',
    vams_units: 'm',
    vams_gltf_valid: 'true',
  });

  const { versionId } = await info('/a.GLB');
  await api.upload(asset, { '/a.GLB': boxGlb({ color: GREEN }) });
  expect([await hue(), await hue('/a.GLB'), (await facts('/a.GLB')).vams_size_z]).toEqual([
    expect.not.stringMatching('red'),
    expect.not.stringMatching('red'),
    expect.not.stringMatching('3'),
  ]);
  await untilHue('green');
  await api.post(`${assetPath(asset)}/revertFileVersion/${versionId}`, { key: '/a.GLB' });

  const built = await api.runJob(databaseId, { bom: flatBom('Box'), assetCreateName: 'Built' });
  const bundle = {
    'export.xml': productView({ bolt: { file: 'bolt.glb' } }),
    'bolt.glb': boxGlb({ color: BLUE }),
  };
  const bundleId = await new VamsClient(api).plmXml.upload(databaseId, toUploads(bundle));
  await api.runJob(databaseId, { type: 'plmxml-import', bundleId });
  const { Items: assets } = await api.get(`/database/${databaseId}/assets`);
  await untilHue('red');
  await previewsOf(api, built.result.asset).untilHue('red');
  await previewsOf(
    api,
    assets.find(({ assetName }) => assetName === 'bolt_A'),
  ).untilHue('blue');

  const { Items: jobs } = await api.get(`/database/${databaseId}/jobs`);
  expect(jobs.map(({ type }) => type)).toEqual(['plmxml-import', 'bom-assembly']);
}
