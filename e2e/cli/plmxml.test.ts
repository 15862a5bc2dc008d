import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { corpusPath, describeWithCorpus } from '#test/corpus';
import { boxGlb } from '#test/gltf/build';
import { defaultScene, descendants, readModel } from '#test/gltf/read';
import { expectSameLeaves, leavesOfXml } from '#test/plmxml/judge';
import { geometryPaths, part, placement, sampleProduct, use } from '#test/plmxml/product';
import { writePlmXml } from '#test/plmxml/write';
import { VamsClient } from '@vams/sdk';
import { Api, assetPath } from '../support/api.js';
import { productView, toUploads } from '../support/plmxml.js';
import { scratch, vamscli, vamscliJson } from './run.js';

const admin = new Api();
const client = new VamsClient(admin);

const command = (databaseId, folder, ...more) => [
  ...'industry engineering plm plmxml import'.split(' '),
  ...['-d', databaseId, '--plmxml-dir', folder].concat(more),
];

async function imported(databaseId, files, options) {
  const bundleId = await client.plmXml.upload(databaseId, toUploads(files));
  const job = await client.jobs.wait(
    await client.plmXml.import(databaseId, { bundleId, ...options }),
  );
  expect(job.error ?? job.result.plmxmlImport.problems).toEqual([]);
  return job.result.plmxmlImport;
}

const metadataOf = async (asset) =>
  Object.fromEntries(
    (await admin.get(`${assetPath(asset)}/metadata`)).metadata.map((item) => [
      item.metadataKey,
      item.metadataValue,
    ]),
  );

/** Combines an asset, and gives the world matrix of each node whose asset has geometry. */
async function combinedLeaves(databaseId, assetId, options) {
  const job = await admin.runJob(databaseId, { type: 'glb-combine', assetId, ...options });
  expect(job.error).toBeUndefined();
  const nodes = descendants(defaultScene(await readModel(await admin.jobOutput(job))));
  const leaves = [];
  for (const [id, own] of Map.groupBy(nodes, (node) => node.getExtras().assetId)) {
    const written = id && (await metadataOf({ databaseId, assetId: id })).geometry_file_location;
    if (!written) continue;
    const location = written.replaceAll('\\', '/').replace(/^\.\//, '');
    for (const node of own) {
      const drawn = [node, ...descendants(node)].some((each) => each.getMesh());
      leaves.push({ location, world: node.getWorldMatrix(), drawn });
    }
  }
  return leaves;
}

const product = sampleProduct();
const geometry = Object.fromEntries(geometryPaths(product).map((path) => [path, boxGlb()]));

test.each(['A', 'B', 'B2', 'C'])('shape %s is combined as the XML places it', async (shape) => {
  const databaseId = await admin.createDatabase();
  const xml = writePlmXml(product, shape);
  const { roots, totalLinks } = await imported(databaseId, { 'cart.plmxml': xml, ...geometry });
  const leaves = await combinedLeaves(databaseId, roots[0].assetId);
  expect([totalLinks, leaves.filter(({ drawn }) => drawn).length]).toEqual([8, 13]);
  expectSameLeaves(leaves, leavesOfXml(xml));
});

test('names and values stay intact, in whichever encoding they come', async () => {
  const databaseId = await admin.createDatabase();
  const name = 'Head Stud:123-006;0,Parts';
  const attributes = { Code: '0E68', Сорт: 'Болт' };
  const stud = part('0000000418', { revision: '01', name, attributes });
  const root = part('ROOT', { children: [use(stud, placement(1, 2, 3), '10')] });
  const declaring = (encoding) => writePlmXml(root, 'C', { encoding });
  const cyrillic = Buffer.from(
    declaring('windows-1251').replaceAll(/[А-я]/g, (letter) =>
      String.fromCharCode(letter.charCodeAt(0) - 0x410 + 0xc0),
    ),
    'latin1',
  );
  await imported(databaseId, { 'a.xml': cyrillic });
  const { Items } = await admin.get(`/database/${databaseId}/assets`);
  const asset = Items.find(({ assetName }) => assetName === '0000000418_01');
  expect(asset.description).toBe(name);
  expect(await metadataOf(asset)).toMatchObject({
    productId: '0000000418',
    revision: '01',
    ...attributes,
  });
  const exported = JSON.stringify(await admin.post(`${assetPath(asset)}/export`, {}));
  expect([name, 'Болт', '"0E68"'].filter((text) => !exported.includes(text))).toEqual([]);

  const utf16 = Buffer.from(`\uFEFF${declaring('utf-16')}`, 'utf16le');
  const windows = `\uFEFF${declaring('utf-8').replaceAll('\n', '\r\n')}`;
  for (const saved of [utf16, windows]) {
    expect((await imported(databaseId, { 'a.xml': saved })).changes).toEqual([]);
  }
});

test("vamscli shows a plan, and answers with AWS's fields", async () => {
  const databaseId = await admin.createDatabase();
  const folder = scratch({ 'cart.xml': writePlmXml(product, 'C'), ...geometry });
  const plan = await vamscli(command(databaseId, folder, '--dry-run'));
  expect(plan).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Create the asset "CART_A"'),
  });

  const options = ['--upload-xml', '--max-workers', '2', '--transforms', 'absolute'];
  const { code, json } = await vamscliJson(command(databaseId, folder, ...options));
  expect(code).toBe(0);
  const seconds = expect.any(Number);
  expect(json).toMatchObject({
    success: true,
    metadata: { version: '2.0' },
    statistics: {
      total_files_processed: 1,
      total_assets_processed: 6,
      total_components: 6,
      total_relationships: 8,
      assets_created: 6,
      assets_existing: 0,
      assets_failed: 0,
      geometry_files_uploaded: 3,
      xml_files_uploaded: 1,
      xml_files_failed: 0,
      xml_files_skipped: 0,
      xml_upload_enabled: true,
      asset_links_created: 8,
      asset_link_metadata_created: 8 * 3 + 1,
      asset_link_failures: 0,
      top_level_parents: [{ asset_name: 'CART_A', item_revision: 'CART/A' }],
    },
    timing: {
      total_duration_seconds: seconds,
      xml_parsing_seconds: seconds,
      asset_creation_seconds: seconds,
      parallel_operations_seconds: seconds,
      link_metadata_seconds: seconds,
    },
  });
});

test('geometry outside the folder is never sent, and the exit code tells', async () => {
  const databaseId = await admin.createDatabase();
  const children = ['above', 'linked'].map((id) => [id, 1]);
  const parts = { root: { children }, above: { file: '..\\own.jt' }, linked: { file: 'link.jt' } };
  const outer = scratch({ 'own.jt': 'not part of it', 'export/a.xml': productView(parts) });
  symlinkSync(join(outer, 'own.jt'), join(outer, 'export/link.jt'));
  const { code, json, stderr } = await vamscliJson(command(databaseId, join(outer, 'export')));
  expect([code, json.success, json.problems.length]).toEqual([8, false, 2]);
  expect(json.statistics).toMatchObject({ assets_created: 3, geometry_files_uploaded: 0 });
  expect(stderr).toContain('link.jt was left out');
});

describeWithCorpus('real exports', () => {
  test.each([
    ['2_Cylinder_Engine2_Externals.plmxml', false],
    ['2_Cylinder_Engine3.plmxml', false],
    ['2_Cylinder_Engine3.plmxml', true],
  ])('%s is combined as the XML places it (overrides: %s)', async (name, overrides) => {
    const databaseId = await admin.createDatabase();
    const bytes = readFileSync(corpusPath('plmxml', name));
    const expected = leavesOfXml(String(bytes), { overrides });
    const files = { [name]: bytes };
    for (const { location } of expected)
      files[location] = readFileSync(corpusPath('plmxml', location));
    const { roots } = await imported(databaseId, files, { applyOverrides: overrides });
    expect(expected.length).toBeGreaterThan(10);
    expectSameLeaves(
      await combinedLeaves(databaseId, roots[0].assetId, { allowMissing: true }),
      expected,
    );
  });
});
