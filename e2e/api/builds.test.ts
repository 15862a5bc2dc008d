import { boxGlb } from '#test/gltf/build';
import { multiply, rotation, translation } from '#test/gltf/geometry';
import { Api, assetPath, flatBom, streamPath } from '../support/api.js';
import { createReader, link, setLinkMetadata, triangleObj } from '../support/products.js';
import { filesOf } from './files-support.js';

const api = new Api();
const databaseId = await api.createDatabase();
const part = (assetName, files = { '/a.glb': boxGlb() }, more = {}) =>
  api.createAsset(databaseId, { assetName, files, ...more });
const combine = ({ assetId }, fields) =>
  api.runJob(databaseId, { type: 'glb-combine', assetId, ...fields });
const rebuild = (from, caller = api) => caller.runJob(databaseId, { type: 'rebuild', from });
const changesOf = ({ jobId }) => api.get(`/database/${databaseId}/jobs/${jobId}/build-changes`);
const CHECK = `/database/${databaseId}/build-changes`;
const asFile = (record) => ({
  recordFile: {
    base64: Buffer.from(record.format ? JSON.stringify(record) : record).toString('base64'),
  },
});
const recordOf = async (job) => JSON.parse(await api.jobOutput(job, job.result.outputs.length - 1));
const summary = ({ changes }) => changes.map(({ assetName, kind }) => `${assetName} ${kind}`);

async function productOf(name, parts) {
  const root = await api.createAsset(databaseId, { assetName: name });
  const links = [];
  for (const child of parts)
    links.push(await link(api, root, child, '1', { Translation: '1 2 3' }));
  return { root, links };
}

test('changed parts are named, and the old versions still give the same bytes', async () => {
  const painted = {
    '/a.obj': triangleObj('mtllib a.mtl\nusemtl m'),
    '/a.mtl': 'newmtl m\nKd 1 0 0',
  };
  const [a, b, c, d, e] = [
    await part('A', painted),
    await part('B'),
    await part('C'),
    await part('D'),
    await part('E'),
  ];
  const { root, links } = await productOf('Top', [a, b, c, d, e]);
  const job = await combine(root, { assetCreateName: 'Result', meshUnit: 'in' });
  const clean = { upToDate: true, changes: [], rebuildable: true, obstacles: [] };
  expect(await changesOf(job)).toEqual({ ...clean, totalAssets: 6, totalFiles: 6 });

  await api.upload(a, { '/a.mtl': 'newmtl m\nKd 0 1 0' });
  await filesOf(api, b).move('/a.glb', '/cad/b.glb');
  await filesOf(api, c).send('DELETE', 'archiveFile?key=/a.glb');
  await api.upload(d, { '/more.glb': boxGlb(), '/notes.txt': 'No model' });
  await api.upload(e, { '/a.glb': boxGlb() });
  await setLinkMetadata(api, links[3], { Translation: '1 2 4' });
  await setLinkMetadata(api, links[2], { Translation: '[1, 2, 3]' });
  await api.call('DELETE', `/asset-links/${links[4]}`);
  await link(api, root, b, '2');

  const report = await changesOf(job);
  expect(report).toMatchObject({ upToDate: false, rebuildable: true });
  expect(report.changes).toMatchObject([
    { ...root, kind: 'link-added', link: { ...b, alias: '2' } },
    { ...root, kind: 'link-transformed', link: d },
    { ...root, kind: 'link-removed', link: e },
    { ...a, kind: 'new-version', key: '/a.mtl' },
    { ...b, kind: 'moved', key: '/a.glb', currentKey: '/cad/b.glb' },
    { ...c, kind: 'archived', key: '/a.glb' },
    { ...d, kind: 'added', currentKey: '/more.glb' },
  ]);
  const { asset } = job.result;
  const kept = await api.bytes(streamPath(asset, '/vams-build.json'));
  const resaved = Buffer.from(`\uFEFF${String(kept).replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(await api.get(`${assetPath(asset)}/build-changes`)).toEqual(report);
  expect(await api.post(CHECK, asFile(resaved))).toEqual(report);

  const again = await rebuild({ assetId: asset.assetId });
  expect(await api.jobOutput(again, 0)).toEqual(await api.jobOutput(job, 0));
  expect(await api.jobOutput(again, 1)).toEqual(kept);
});

test('a built asset is brought up to date in place, once, by those who may add files', async () => {
  const [pin, nut] = [await part('Pin'), await part('Nut')];
  const { root, links } = await productOf('Hinge', [pin]);
  const { asset } = (await combine(root, { assetCreateName: 'Built hinge' })).result;
  const { assetId } = asset;
  await api.upload(pin, { '/a.glb': boxGlb({ size: [2, 2, 2] }) });
  await setLinkMetadata(api, links[0], { Translation: '0 0 9' });
  await link(api, root, nut, '1');

  const update = { type: 'rebuild', from: { assetId }, latest: true, updateAssetId: assetId };
  const reader = await createReader(api, databaseId);
  await expect(reader.submitJob(databaseId, update)).rejects.toThrow('403');
  const job = await api.runJob(databaseId, update);
  expect(job).toMatchObject({ title: 'Rebuild Built hinge', result: { asset } });
  const fresh = await combine(root);
  expect(await api.bytes(streamPath(asset, '/Hinge__COMBINED.glb'))).toEqual(
    await api.jobOutput(fresh),
  );
  expect(await api.get(`${assetPath(asset)}/build-changes`)).toMatchObject({ upToDate: true });
  const files = await api.listFiles(asset);
  expect((await api.runJob(databaseId, update)).status).toBe('succeeded');
  expect(await api.listFiles(asset)).toEqual(files);

  await api.call('DELETE', `${assetPath(root)}/archiveAsset`);
  expect((await api.runJob(databaseId, update)).error.message).toMatch(/"Hinge".* is archived/);
});

test('a BOM of several roots is rebuilt to the same bytes, with its data and shear', async () => {
  await part('Bolt');
  const bom = flatBom('Bolt', 'Absent');
  const matrix = multiply(translation(0.1, 0, 1e-7), rotation(33, [1, 2, 3]));
  bom.scene.nodes[1].matrix = matrix.map((value) => Number(value.toFixed(4)));
  bom.scene.nodes.push({ node: 'x', source: 'Bolt', bomdata: { b: [null, 'ü\u0000'], 1: 2 } });
  const job = await api.runJob(databaseId, { bom, allowMissing: true });
  const again = await rebuild({ jobId: job.jobId });
  expect(again.result.outputs).toEqual(job.result.outputs);
  expect(again.result.outputs).toHaveLength(3);
  const latest = await api.runJob(databaseId, {
    type: 'rebuild',
    from: { jobId: job.jobId },
    latest: true,
  });
  expect(latest.result.outputs).toEqual(job.result.outputs);
});

test('a rebuild says exactly which versions it cannot have', async () => {
  const [a, b, c, d] = [
    await part('Erased'),
    await part('Gone'),
    await part('Shelved'),
    await part('Shut'),
  ];
  const job = await combine((await productOf('Doomed', [a, b, c, d])).root);
  await filesOf(api, a).send('DELETE', 'deleteFile?key=/a.glb');
  await api.call('DELETE', `${assetPath(b)}/deleteAsset`, { confirmPermanentDelete: true });
  await api.call('DELETE', `${assetPath(c)}/archiveAsset`);
  await api.call('PUT', assetPath(d), { isDistributable: false });

  const report = await changesOf(job);
  expect(summary(report)).toEqual(['Erased deleted', 'Gone unavailable', 'Shelved archived']);
  const problems = [
    `"Erased".*version ${job.result.inputs[0].versionId} of /a.glb has been deleted`,
    '"Gone".* has been deleted',
    '"Shelved".* is archived',
    '"Shut".* is not distributable',
  ].map((pattern) => expect.stringMatching(pattern));
  expect(report).toMatchObject({ rebuildable: false, obstacles: problems });
  const { error } = await rebuild({ jobId: job.jobId });
  expect(error).toMatchObject({ code: 'VERSIONS_UNAVAILABLE', problems });
});

describe('a record that a user brings', () => {
  let reader, secret, job, record;
  const edited = (edit) => {
    const copy = structuredClone(record);
    edit(copy);
    return asFile(copy);
  };
  beforeAll(async () => {
    reader = await createReader(api, databaseId);
    secret = await part('Secret', undefined, { tags: ['secret'] });
    job = await combine((await productOf('Mixed', [await part('Plain'), secret])).root);
    record = await recordOf(job);
    await filesOf(api, secret).move('/a.glb', '/moved.glb');
  });

  test('tells no more of a hidden asset than of one that does not exist', async () => {
    const hidden = await reader.post(CHECK, asFile(record));
    const absent = await reader.post(
      CHECK,
      edited(({ assets }) => (assets[2].assetId = 'absent')),
    );
    expect(summary(hidden)).toEqual(['Secret unavailable']);
    expect(JSON.stringify(hidden).replaceAll(secret.assetId, 'absent')).toBe(
      JSON.stringify(absent),
    );
    expect((await rebuild(asFile(record), reader)).error.problems).toEqual(hidden.obstacles);
    await api.auditEvents({ stream: 'authorization', user: reader.userId, q: secret.assetId });
    await expect(rebuild({ jobId: job.jobId }, reader)).rejects.toThrow('403');
  });

  test('cannot have a hidden version by naming it under an open asset', async () => {
    const forged = edited(({ assets }) => {
      assets[1].files = assets[2].files;
      Object.assign(assets[2], { files: [], models: [] });
    });
    const { error } = await rebuild(forged, reader);
    expect(error.problems).toEqual([expect.stringMatching(/"Plain".* has been deleted/)]);
  });

  test.each([
    [(r) => (r.assets[0].links[0].matrix[12] = 9), 'NOT_REPRODUCED', /not the recorded[^]*edited/],
    [
      (r) => Object.assign(r, { engineVersion: 0, nodes: [{ name: 'x' }] }),
      'NOT_REPRODUCED',
      /engine 0/,
    ],
    [(r) => r.assets[1].links.push({ child: 0 }), 'ASSEMBLY_FAILED', /"Mixed" contains itself/],
    [(r) => (r.outputs[0].name = '../a.glb'), 'INVALID_RECORD', /outputs\[0]\.name/],
  ])('is not rebuilt after the edit %s', async (edit, code, message) => {
    const failed = await rebuild(edited(edit));
    expect(failed).toMatchObject({
      attempts: 1,
      error: { code, message: expect.stringMatching(message) },
    });
  });

  test.each([
    [(r) => (r.format = 'vams-build/2'), 'format'],
    [(r) => (r.outputs = []), 'outputs has 0 entries'],
    [(r) => (r.nodes[0].parent = 0), 'outputs[0].node'],
    [(r) => r.nodes.push({ name: 'x', parent: 1 }), 'nodes[1].parent'],
    [(r) => (r.nodes[0].asset = 3), 'nodes[0].asset'],
    [(r) => (r.assets[0].links[1].child = 3), 'the child 3'],
    [(r) => (r.assets[1].assetId = 'a\0'), 'assets[1].assetId'],
    [(r) => (r.assets[1].models = ['/b.glb']), '/b.glb'],
    [(r) => (r.assets[1].files[0].versionId = 'v1'), 'assets[1].files[0].versionId'],
    [(r) => r.assets.push(r.assets[1]), 'repeats the asset'],
  ])('is refused after the edit %s', async (edit, cause) => {
    expect(await api.send('POST', CHECK, edited(edit))).toEqual({
      status: 400,
      body: { code: 'INVALID_RECORD', message: expect.stringContaining(cause) },
    });
  });

  test('is held to the hashes of its files', async () => {
    const wrong = edited(({ assets }) => (assets[1].files[0].sha256 = '0'.repeat(64)));
    const { obstacles } = await api.post(CHECK, wrong);
    expect(obstacles).toEqual([expect.stringContaining('does not have the recorded SHA-256')]);
  });

  test('is read from an asset only if it is there, and may be downloaded', async () => {
    const files = { '/r.json': JSON.stringify(record) };
    const path = `${assetPath(await part('Sealed', files, { isDistributable: false }))}/build-changes`;
    expect((await api.send('GET', path)).body.code).toBe('NO_BUILD_RECORD');
    expect((await api.send('GET', `${path}?key=/r.json`)).body.code).toBe('NOT_DISTRIBUTABLE');
  });
});
