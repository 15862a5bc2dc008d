import { readFileSync } from 'node:fs';
import { corpusPath, describeWithCorpus } from '#test/corpus';
import { boxCorners, boxGlb, unpackGlb } from '#test/gltf/build';
import {
  deviation,
  multiply,
  rotation,
  scaling,
  transformed,
  translation,
} from '#test/gltf/geometry';
import { validatorErrors } from '#test/gltf/validate';
import { Api, assetPath, flatBom } from '../support/api.js';
import { createReader, link, triangleObj, verticesOf } from '../support/products.js';

const api = new Api();
const databaseId = await api.createDatabase();
const part = (assetName, files, more) => api.createAsset(databaseId, { assetName, files, ...more });
const combine = ({ assetId }, fields, caller = api) =>
  caller.runJob(databaseId, { type: 'glb-combine', assetId, ...fields });
const namesIn = (glb) =>
  unpackGlb(glb).json.nodes.flatMap(({ name, extras }) => (extras ? name : []));
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('a tree with a sub-assembly used twice, and a part from another database', () => {
  const AXLES = [multiply(translation(5, 0, 1), rotation(30, [0, 1, 0])), translation(-5, 0, 0)];
  const WHEELS = [multiply(translation(0, 0, 2), rotation(90, [1, 0, 0])), scaling(2, 2, 2)];
  const expected = AXLES.flatMap((axle) =>
    WHEELS.flatMap((wheel) => transformed(multiply(axle, wheel), boxCorners())),
  );
  let cart;
  beforeAll(async () => {
    const files = { '/wheel.glb': boxGlb(), '/wheel_lod1.glb': boxGlb(), '/wheel.jt': 'JT' };
    const wheel = await api.createAsset(await api.createDatabase(), { assetName: 'Rad ü', files });
    const axle = await part('Axle');
    cart = await part('Cart/2');
    await link(api, cart, axle, '10', { Matrix: AXLES[1] });
    await link(api, cart, axle, '9', { Matrix: AXLES[0].join(' ') });
    await link(api, axle, wheel, 'a', { Translation: '[0,0,2]', Rotation: '{"x":90,"y":0,"z":0}' });
    await link(api, axle, wheel, 'b', { Scale: 2 });
  });

  test('has every instance in its place, and the geometry once', async () => {
    const job = await combine(cart);
    const glb = await api.jobOutput(job);
    expect(job).toMatchObject({ type: 'glb-combine', warnings: [] });
    expect(job.result).toMatchObject({
      outputs: [{ name: 'Cart_2__COMBINED.glb' }, { name: 'vams-build.json' }],
      inputs: [{ key: '/wheel.glb' }],
      glbCombine: { rootAssetName: 'Cart/2', links: 4, placements: 4, parts: 1 },
      build: { assets: 3, models: 1 },
    });
    expect(await validatorErrors(glb)).toEqual([]);
    const wheels = ['Rad ü__a', 'Rad ü__b'];
    expect(namesIn(glb)).toEqual(['Cart/2', 'Axle__9', ...wheels, 'Axle__10', ...wheels]);
    expect(deviation(await verticesOf(glb), expected)).toBeLessThan(1e-6);
    expect(unpackGlb(glb).json.meshes).toHaveLength(1);
  });

  test('comes whole into a BOM that names its root', async () => {
    const bom = flatBom('Cart/2');
    bom.scene.nodes[1].matrix = translation(0, 7, 0);
    const glb = await api.jobOutput(await api.runJob(databaseId, { bom }));
    const lifted = transformed(translation(0, 7, 0), expected);
    expect(deviation(await verticesOf(glb), lifted)).toBeLessThan(1e-6);
  });
});

test('one run names every culprit, and allowMissing passes only what is missing', async () => {
  const root = await part('Faulty');
  const bent = await link(api, root, await part('Bent', { '/a.glb': boxGlb() }), 'x', {
    Matrix: '1 2',
  });
  await link(api, root, await part('Closed', { '/a.glb': boxGlb() }, { isDistributable: false }));
  await link(api, root, await part('Jt', { '/a.jt': 'JT' }));
  await link(api, root, await part('Torn', { '/a.ply': 'ply\nformat' }));
  const [transform, closed, jt, torn] = matching(
    `^Link ${bent} from "Faulty" to "Bent" as "x": its Matrix "1 2" has 2 numbers`,
    /"Closed".* not distributable/,
    /"Jt".* no geometry: \/a\.jt \(JT\)/,
    /^Torn \(\/a\.ply\): /,
  );
  expect((await combine(root)).error.problems).toEqual([transform, closed, jt, torn]);
  const lenient = await combine(root, { allowMissing: true });
  expect(lenient.error.problems).toEqual([transform, closed, torn]);
});

test('allowMissing gives the placed tree with no geometry at all, less what is archived', async () => {
  const [root, retired] = [await part('Bare'), await part('Retired', { '/a.glb': boxGlb() })];
  await link(api, root, await part('Solid', { '/a.x_t': '**' }), '1', { Transform: '1 2 3' });
  await link(api, root, retired);
  await api.call('DELETE', `${assetPath(retired)}/archiveAsset`);
  const job = await combine(root, { allowMissing: true });
  expect(job.warnings).toEqual(matching(/"Retired".* archived/, /"Solid".*Parasolid/));
  const glb = await api.jobOutput(job);
  expect(await validatorErrors(glb)).toEqual([]);
  expect(unpackGlb(glb).json.nodes).toMatchObject([
    { name: 'Bare' },
    { name: 'Solid__1', matrix: translation(1, 2, 3) },
  ]);
});

test('onlyPrimaryFiles leaves out the files that have no primary type', async () => {
  const asset = await part('Marked', { '/a.glb': boxGlb(), '/b.glb': boxGlb() });
  const marked = { filePath: '/b.glb', primaryType: 'primary' };
  await api.call('PUT', `${assetPath(asset)}/setPrimaryFile`, marked);
  const { result } = await combine(asset, { onlyPrimaryFiles: true });
  expect(result.inputs).toMatchObject([{ key: '/b.glb' }]);
});

test('nothing tells a submitter of an asset that they may not read', async () => {
  const reader = await createReader(api, databaseId);
  const root = await part('Open', { '/a.glb': boxGlb() });
  const hidden = await part('Covert', { '/covert.glb': boxGlb() }, { tags: ['secret'] });
  await link(api, root, hidden, 'covert alias', { Matrix: 'covert' });
  await link(api, hidden, await part('Below covert', { '/a.glb': boxGlb() }));

  const failed = await combine(root, {}, reader);
  const reason = matching(/"Open".* has 1 link to an asset that you may not read$/);
  expect(failed.error.problems).toEqual(reason);
  const job = await combine(root, { allowMissing: true }, reader);
  expect(job.warnings).toEqual(reason);
  const outputs = [await reader.jobOutput(job, 0), await reader.jobOutput(job, 1)];
  expect(JSON.stringify([failed, job, ...outputs.map(String)])).not.toMatch(
    new RegExp(`covert|${hidden.assetId}`, 'i'),
  );
  await api.auditEvents({ stream: 'authorization', user: reader.userId, q: hidden.assetId });
  await expect(combine(hidden, {}, reader)).rejects.toThrow('403');
  await expect(combine({ assetId: 'absent' })).rejects.toThrow('404');
});

describe('a part that is not glTF', () => {
  test('is converted once for its content, and again when a file that it names changes', async () => {
    const obj = triangleObj('mtllib paint.mtl\nusemtl paint');
    const paint = (color) => ({ '/Paint.MTL': `newmtl paint\nKd ${color}\n` });
    const red = await part('Red', { '/a.obj': obj, ...paint('1 0 0') });
    const copy = await part('Copy', { '/b.obj': obj, '/notes.txt': 'x', ...paint('1 0 0') });
    const run = async (asset) => {
      const job = await combine(asset);
      const { converted, cached } = job.result.build;
      const [{ pbrMetallicRoughness }] = unpackGlb(await api.jobOutput(job)).json.materials;
      expect(job.result.inputs).toHaveLength(2);
      return [converted, cached, pbrMetallicRoughness.baseColorFactor];
    };
    expect(await run(red)).toEqual([1, 0, [1, 0, 0, 1]]);
    await api.upload(red, paint('0 0 1'));
    expect(await run(red)).toEqual([1, 0, [0, 0, 1, 1]]);
    expect(await run(copy)).toEqual([0, 1, [1, 0, 0, 1]]);
  });

  test('is scaled by meshUnit while its link stays in metres, and upAxis turns the whole', async () => {
    const root = await part('Upright');
    await link(api, root, await part('Sail', { '/a.obj': triangleObj() }), '', {
      Translation: '0 0 10',
    });
    const glb = await api.jobOutput(await combine(root, { meshUnit: 'mm', upAxis: 'z' }));
    const expected = [
      [1, 10, 0],
      [0, 10, -2],
      [0, 13, 0],
    ];
    expect(deviation(await verticesOf(glb), expected)).toBeLessThan(1e-6);
  });
});

describeWithCorpus('a STEP part', () => {
  test('meets its link in metres, whatever meshUnit says', async () => {
    const step = readFileSync(corpusPath('viewers', 'step', 'cube-in.step'));
    const root = await part('Shelf');
    await link(api, root, await part('Cube', { '/cube.STEP': step }), '', {
      Translation: '10 0 0',
    });
    const glb = await api.jobOutput(await combine(root, { meshUnit: 'mm' }));
    const xs = (await verticesOf(glb)).map(([x]) => x);
    expect([Math.min(...xs), Math.max(...xs)]).toEqual([
      expect.closeTo(10, 5),
      expect.closeTo(11, 5),
    ]);
  });
});
