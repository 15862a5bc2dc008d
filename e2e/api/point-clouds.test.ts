import { writeLas } from '#test/clouds/las';
import { potreeNodes, potreePoints } from '#test/clouds/potree';
import { corpusPath, describeWithCorpus } from '#test/corpus';
import { readFileSync } from 'node:fs';
import { Api, assetPath } from '../support/api.js';
import { previewsOf } from '../support/previews.js';

const api = new Api();
const databaseId = await api.createDatabase();

async function previewed(files) {
  const asset = await api.createAsset(databaseId, { files });
  const job = await api.runJob(databaseId, { type: 'preview', assetId: asset.assetId });
  const part = (key, name, init) =>
    api.fetch(`${assetPath(asset)}/auxiliaryPreviewAssets/stream${key}/preview/${name}`, init);
  return { job, part, ...previewsOf(api, asset) };
}

const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());
const ply = (more, ...rows) =>
  [
    'ply',
    'format ascii 1.0',
    'element vertex 3',
    ...['x', 'y', 'z'].map((axis) => `property float ${axis}`),
    ...more,
    'end_header',
    '0 0 0',
    '2 0 0',
    '0 1 0',
    ...rows,
    '',
  ].join('\n');

test('a cloud gets facts, a thumbnail and an octree, and a damaged one its cause', async () => {
  const field = Array.from({ length: 150 * 150 }, (_, index) => ({
    xyz: [1000 * (index % 150), 1000 * Math.floor(index / 150), 500],
    rgb: [0, 0xffff, 0],
  }));
  const { job, part, facts, hue } = await previewed({
    '/scans/Field.LAS': writeLas(field),
    '/cut.las': writeLas(field.slice(0, 3)).subarray(0, -1),
    '/points.PLY': ply([]),
    '/mesh.ply': ply(['element face 1', 'property list uchar int vertex_indices'], '3 0 1 2'),
  });
  expect(job.error.code).toBe('UNREADABLE_FILE');
  expect(await facts('/cut.las')).toEqual({
    vams_preview_error: 'it is cut short, with 2 of 3 points',
  });
  expect(await facts('/scans/Field.LAS')).toMatchObject({
    vams_points: '22500',
    vams_bounds_min: '[500000,5400000,0.5]',
    vams_bounds_max: '[500149,5400149,0.5]',
  });
  expect(await hue('/scans/Field.LAS')).toBe('green');

  const metadata = await (await part('/scans/Field.LAS', 'metadata.json')).json();
  const nodes = potreeNodes(
    metadata,
    await bytesOf(await part('/scans/Field.LAS', 'hierarchy.bin')),
  );
  const places = [];
  for (const { offset, size } of nodes) {
    const headers = { range: `bytes=${offset}-${offset + size - 1}` };
    const bytes = await bytesOf(await part('/scans/Field.LAS', 'octree.bin', { headers }));
    places.push(...potreePoints(metadata, bytes).map(({ position }) => position.join()));
  }
  expect([nodes.length, places.length, new Set(places).size]).toEqual([5, 22_500, 22_500]);

  expect(await (await part('/points.PLY', 'metadata.json')).json()).toMatchObject({ points: 3 });
  expect(await facts('/mesh.ply')).toMatchObject({ vams_triangles: '1' });
  expect((await part('/mesh.ply', 'metadata.json')).status).toBe(404);
});

describeWithCorpus('COPC', () => {
  test('gets facts and a thumbnail, but no octree', async () => {
    const bytes = readFileSync(corpusPath('viewers/laz/1.2-with-color.copc.laz'));
    const { part, facts, info } = await previewed({ '/a.copc.laz': bytes });
    expect(await facts('/a.copc.laz')).toMatchObject({
      vams_points: '1065',
      vams_units: 'm',
      vams_crs: 'NAD83 / Oregon LCC (m) + NAVD88 height (ftUS)',
    });
    expect((await info('/a.copc.laz')).previewFile).toBe('/a.copc.laz.previewFile.png');
    expect((await part('/a.copc.laz', 'metadata.json')).status).toBe(404);
  });
});
