import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { boxCorners, boxGlb } from '#test/gltf/build';
import { transformed, translation } from '#test/gltf/geometry';
import { Api } from '../support/api.js';
import { createReader, link, verticesOf } from '../support/products.js';
import { scratch, succeed, vamscli, vamscliJson } from './run.js';
import { storedBytes, storedPaths } from './seed.js';

const api = new Api();
const databaseId = await api.createDatabase();
const part = (assetName, more) => api.createAsset(databaseId, { assetName, ...more });
const root = await part('Gear box');
const gear = await part('Gear', { files: { '/cad/gear.glb': boxGlb() } });
await link(api, root, gear, '1', { Translation: '0 2 0' });
await link(api, await part('Machine'), root);

const combine = ({ assetId }, args, options) => {
  const command = ['industry', 'spatial', 'glbassetcombine', '-d', databaseId, '-a', assetId];
  return succeed([...command, '--local-path', scratch(), ...args], options);
};
const readJson = (path) => JSON.parse(readFileSync(path));
const RESULTS = ['Gear box__COMBINED.glb', 'Gear box_export.json', 'vams-build.json'];

test("the layout and the JSON are AWS's, and the record leads to the changes and a rebuild", async () => {
  const json = await combine(root, ['--fetch-entire-subtrees']);
  const folder = json.temporary_directory;
  const [glb, exported, record] = RESULTS.map((name) => join(folder, name));
  expect(basename(folder)).toMatch(/^glbassetcombine_\d{8}_\d{6}$/);
  expect(json).toEqual({
    status: 'success',
    combined_glb_path: glb,
    export_json_path: exported,
    combined_glb_size: statSync(glb).size,
    combined_glb_size_formatted: expect.stringMatching(/^\d+\.\d K?B$/),
    root_asset_name: 'Gear box',
    temporary_directory: folder,
    total_assets_processed: 2,
    total_glbs_combined: 1,
    job_id: expect.any(String),
    build_record_path: record,
    warnings: [],
  });
  expect(await verticesOf(glb)).toEqual(transformed(translation(0, 2, 0), boxCorners()));
  expect(readFileSync(join(folder, gear.assetId, 'cad/gear.glb'))).toEqual(boxGlb());
  expect(readJson(exported)).toMatchObject({
    assets: [{ assetname: 'Gear box', is_root_lookup_asset: true }, { assetname: 'Gear' }],
    relationships: [{ assetLinkAliasId: '1', metadata: { Translation: { value: '0 2 0' } } }],
  });

  await api.upload(gear, { '/cad/gear.glb': boxGlb({ size: [2, 2, 2] }) });
  const build = ['industry', 'build'];
  expect(await vamscli([...build, 'changes', '--record', record, '--exit-code'])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^1 change.*\n.*"Gear".*\/cad\/gear\.glb has a new version\n/),
  });
  const { assemblies } = await succeed([...build, 'rebuild', '-r', record, '--local-path', folder]);
  expect(readFileSync(assemblies[0].combined_glb_path)).toEqual(readFileSync(glb));
  const latest = await succeed([
    ...build,
    'rebuild',
    '-r',
    record,
    '--local-path',
    folder,
    '--latest',
  ]);
  expect(await verticesOf(latest.assemblies[0].combined_glb_path)).toEqual(
    transformed(translation(0, 2, 0), boxCorners([2, 2, 2])),
  );
});

test('--asset-create-name stores the three results, and saves no parts', async () => {
  const json = await combine(root, [
    '--asset-create-name',
    'Whole',
    '--include-parent-relationships',
  ]);
  const asset = { databaseId, assetId: json.new_asset.asset_id };
  expect(new Set(json.new_asset.files_uploaded)).toEqual(new Set(RESULTS));
  expect(readdirSync(json.temporary_directory)).toEqual(RESULTS);
  expect(await storedPaths(asset)).toEqual(RESULTS.map((name) => `/${name}`));
  expect(await storedBytes(asset, RESULTS[1])).toEqual(readFileSync(json.export_json_path));
  expect(readJson(json.export_json_path).relationships).toHaveLength(2);
});

test('the export JSON has no trace of a hidden part', async () => {
  const [top, hidden] = [await part('Top'), await part('Hidden', { tags: ['secret'] })];
  await link(api, top, hidden);
  const env = { VAMS_API_KEY: (await createReader(api, databaseId)).apiKey };
  const json = await combine(top, ['--allow-missing'], { env });
  expect(readJson(json.export_json_path)).toMatchObject({
    assets: [{ assetname: 'Top' }],
    relationships: [],
    totalAssetsInTree: 1,
  });
});

test('a file that is no record is refused by name', async () => {
  const cwd = scratch({ 'bom.json': '{"sources": []}' });
  expect(
    await vamscliJson(['industry', 'build', 'changes', '-r', 'bom.json'], { cwd }),
  ).toMatchObject({
    code: 2,
    json: { code: 'INVALID_RECORD', error: expect.stringContaining('bom.json') },
  });
});
