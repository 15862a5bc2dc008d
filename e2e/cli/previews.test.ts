import { boxGlb } from '#test/gltf/build';
import { RED } from '#test/pictures';
import { Api, EVERY_ROUTE } from '../support/api.js';
import { previewsOf } from '../support/previews.js';
import { succeed, vamscliJson } from './run.js';

const api = new Api();
const databaseId = await api.createDatabase();
const asset = await api.createAsset(databaseId, {
  files: {
    '/good/box.glb': boxGlb({ color: RED, size: [1, 1, 5] }),
    '/good/sheet.OBJ': Buffer.from(
      '\uFEFFmtllib sheet.mtl\r\nusemtl paint\r\nv 0 0 0\r\nv 2 0 0\r\nv 2 2 0\r\nv 0 2 0\r\nf 1 2 3 4\r\n',
      'utf16le',
    ),
    '/good/sheet.mtl': 'newmtl paint\nKd 0 0 1\n',
    '/cut.glb': boxGlb().subarray(0, 100),
    '/empty.stl': '',
  },
});
const command = ['file', 'generate-preview', '-d', databaseId, '-a', asset.assetId];
const { hue, facts } = previewsOf(api, asset);

test('a damaged file fails the job with its cause, and the others get previews all the same', async () => {
  const { code, stdout } = await vamscliJson(command);
  expect(code).not.toBe(0);
  expect(stdout).toContain('/cut.glb: it is cut short, with 100 of');
  expect(stdout).toContain('/empty.stl: the file is empty');
  expect([await hue(), await hue('/good/box.glb'), await hue('/good/sheet.OBJ')]).toEqual([
    'red',
    'red',
    'blue',
  ]);
  expect(await facts('/empty.stl')).toEqual({ vams_preview_error: 'the file is empty' });
  expect(await succeed([...command, '-p', 'good/box.glb'])).toMatchObject({ files: 1, cached: 1 });

  const query = `AB_vams_triangles:>5 AND AB_vams_size_z:5 AND str_databaseid:${databaseId}`;
  const { hits } = await api.post('/search', {
    filters: [{ query_string: { query } }],
    entityTypes: ['file'],
  });
  expect(hits.hits.map(({ _source }) => _source.str_previewkey)).toEqual([
    '/good/box.glb.previewFile.png',
  ]);
});

test('the job needs a file that it can draw, and the right to add files', async () => {
  const job = { type: 'preview', assetId: asset.assetId };
  const codeFor = async (key) => (await api.runJob(databaseId, { ...job, key })).error.code;
  expect(await codeFor('/good/sheet.mtl')).toBe('NOTHING_TO_PREVIEW');
  expect(await codeFor('/goo')).toBe('FILE_NOT_FOUND');

  const here = [['databaseId', 'equals', databaseId]];
  const reader = await api.createUser([
    EVERY_ROUTE,
    ['database', ['GET'], here],
    ['asset', ['GET'], here],
  ]);
  expect((await reader.send('POST', `/database/${databaseId}/jobs`, job)).status).toBe(403);
});
