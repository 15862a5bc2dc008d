import { eventually } from '#test/eventually';
import { boxCorners, boxGlb, boxModel, packGlb, unpackGlb } from '#test/gltf/build';
import { deviation, transformed, translation, worldVertices } from '#test/gltf/geometry';
import { defaultScene, readModel } from '#test/gltf/read';
import { validatorErrors } from '#test/gltf/validate';
import { Api, EVERY_ROUTE, flatBom, sha256, streamPath } from '../support/api.js';

const api = new Api();
const databaseId = await api.createDatabase();
const part = (assetName, files, more) => api.createAsset(databaseId, { assetName, files, ...more });
const box = await part('Box', { '/box.glb': boxGlb() });

const run = (fields) => api.runJob(databaseId, fields);
const vertices = async (glb) => worldVertices(defaultScene(await readModel(glb)));
const assetNames = async () =>
  (await api.get(`/database/${databaseId}/assets`)).Items.map(({ assetName }) => assetName);
const asFile = (bytes, more) => ({ name: 'bom.json', base64: bytes.toString('base64'), ...more });

describe('a BOM assembly', () => {
  test('gives a valid GLB, says what went in, and is audited', async () => {
    const bom = flatBom('Box', 'Box');
    bom.scene.nodes[0].matrix = translation(0, 0, 7);
    bom.scene.nodes[2].matrix = translation(3, 0, 0);
    const submitted = await api.send('POST', `/database/${databaseId}/jobs`, {
      type: 'bom-assembly',
      bom,
    });
    expect(submitted).toEqual({ status: 202, body: { jobId: expect.any(String) } });

    const job = await api.jobEnd(databaseId, submitted.body.jobId);
    const glb = await api.jobOutput(job);
    expect(job).toMatchObject({ status: 'succeeded', warnings: [], attempts: 1 });
    expect(job.result).toMatchObject({
      outputs: [
        { name: 'root_root_0_combined.glb', size: glb.length, sha256: sha256(glb) },
        { name: 'vams-build.json' },
      ],
      inputs: [{ ...box, key: '/box.glb', sha256: sha256(boxGlb()) }],
      bomAssembly: { matrixLayout: 'column-major', totalNodes: 3, assemblies: [{ placements: 2 }] },
    });
    expect(await validatorErrors(glb)).toEqual([]);
    const expected = [translation(0, 0, 7), translation(3, 0, 7)].flatMap((matrix) =>
      transformed(matrix, boxCorners()),
    );
    expect(deviation(await vertices(glb), expected)).toBeLessThan(1e-6);

    const actions = await api.auditEvents({ stream: 'actions', q: job.jobId }, 2);
    expect(actions.map(({ type }) => type)).toEqual(['job_succeeded', 'job_submitted']);
    await api.auditEvents({ stream: 'file-download', q: job.jobId });
  });

  test('gives the same bytes however the BOM was saved', async () => {
    await part('Tür', { '/door.glb': boxGlb({ size: [1, 2, 0.1] }) });
    const text = JSON.stringify(flatBom('Tür', 'Box'), undefined, 2);
    const saved = [
      Buffer.from(text),
      Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
      Buffer.from(`\uFEFF${text}`, 'utf16le'),
      Buffer.from(text.normalize('NFD')),
      Buffer.from(text, 'latin1'),
    ];
    const jobs = await Promise.all(saved.map((bytes) => run({ bomFile: asFile(bytes) })));
    expect(new Set(jobs.map(({ result }) => result.outputs[0].sha256)).size).toBe(1);
    expect(jobs.map(({ warnings }) => warnings.length)).toEqual([0, 0, 0, 0, 1]);
  });

  test('makes one GLB for each root, and keeps all with the BOM in a new asset', async () => {
    const bom = flatBom('Box');
    bom.scene.nodes.push({ node: 'a/b', source: 'Box' });
    const bytes = Buffer.from(JSON.stringify(bom));
    const bomFile = asFile(bytes, { name: 'C:\\work\\two roots.json' });
    const job = await run({ bomFile, assetCreateName: 'Two roots' });

    const { asset } = job.result;
    expect((await api.listFiles(asset)).map(({ key }) => key)).toEqual([
      '/Box_root_a_b_combined.glb',
      '/root_root_0_combined.glb',
      '/two roots.json',
      '/vams-build.json',
    ]);
    const kept = (path) => api.bytes(streamPath(asset, path));
    expect(await kept('/two roots.json')).toEqual(bytes);
    expect(await kept('/root_root_0_combined.glb')).toEqual(await api.jobOutput(job));
    expect(await assetNames()).toContain('Two roots');
  });

  test("finds a glTF's files in other letter case and Unicode form, in its own asset only", async () => {
    const { json, binary } = unpackGlb(boxModel().glb());
    const gltf = (uri) => JSON.stringify({ ...json, buffers: [{ ...json.buffers[0], uri }] });
    await part('Loose', { '/m/a.GLTF': gltf('../Data/U\u0308.BIN'), '/data/\u00fc.bin': binary });
    await part('Remote', { '/a.gltf': gltf('http://127.0.0.1:9/a.bin') });
    await part('Climber', { '/a.gltf': gltf('../../../../etc/hostname') });

    const job = await run({ bom: flatBom('Loose') });
    expect(deviation(await vertices(await api.jobOutput(job)), boxCorners())).toBe(0);
    expect((await run({ bom: flatBom('Remote', 'Climber') })).error.problems).toEqual([
      expect.stringContaining('Remote'),
      expect.stringContaining('Climber'),
    ]);
  });
});

describe('a BOM that cannot be assembled', () => {
  beforeAll(async () => {
    await part('Twin', { '/a.glb': boxGlb() });
    await part('Twin', { '/a.glb': boxGlb() });
    await part('Drawing', { '/sheet.pdf': '%PDF' });
    await part('Torn', { '/torn.glb': boxGlb().subarray(0, 200) });
    await part('Closed', { '/a.glb': boxGlb() }, { isDistributable: false });
  });

  test('fails, names every culprit and creates nothing', async () => {
    const bom = flatBom('Box', 'Absent', 'box', 'Twin', 'Drawing', 'Closed', 'Torn');
    const job = await run({ bom, assetCreateName: 'Never made' });
    expect(job).toMatchObject({
      status: 'failed',
      attempts: 1,
      error: { code: 'ASSEMBLY_FAILED' },
    });
    expect(job.error.problems).toEqual(
      [
        /"Absent" matches no asset/,
        /"box" matches no asset.*"Box" differs only in letter case/,
        /"Twin" matches 2 assets/,
        /"Drawing".* has no geometry/,
        /"Closed".*not distributable/,
        /Torn \(\/torn\.glb\)/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(job.result).toBeUndefined();
    expect(await assetNames()).not.toContain('Never made');
    const [last] = await api.auditEvents({ stream: 'actions', q: job.jobId }, 2);
    expect(last.type).toBe('job_failed');
  });

  test('with allowMissing, warns of missing geometry but still fails on the rest', async () => {
    const job = await run({ bom: flatBom('Box', 'Absent', 'Drawing'), allowMissing: true });
    expect(job.warnings).toEqual([
      expect.stringContaining('Absent'),
      expect.stringContaining('Drawing'),
    ]);
    const glb = await api.jobOutput(job);
    expect(await vertices(glb)).toHaveLength(8);
    expect(unpackGlb(glb).json.nodes.map(({ name }) => name)).toContain('Absent__alias_0_2');

    const worse = await run({ bom: flatBom('Absent', 'Twin', 'Torn'), allowMissing: true });
    expect(worse.error.problems).toHaveLength(2);
  });

  test('names each fault of its structure', async () => {
    const bom = flatBom('Box');
    bom.scene.nodes.push(
      { node: 'ring-a', source: 'Box', parent_node: 'ring-b' },
      { node: 'ring-b', source: 'Box', parent_node: 'ring-a' },
      { node: '1', source: 'Box', parent_node: 0 },
      { node: 'orphan', source: 'Box', parent_node: 'nobody' },
      { node: 'stranger', source: 'Unlisted', parent_node: 0 },
      { node: 'short', source: 'Box', parent_node: 0, matrix: [1, 2, 3] },
    );
    const { error } = await run({ bom });
    expect(error.code).toBe('INVALID_BOM');
    for (const culprit of ['ring-a', '"1"', 'nobody', 'Unlisted', 'short']) {
      expect(error.message).toContain(culprit);
    }
  });

  test('takes a GLB with nothing in it for missing geometry', async () => {
    await part('Hollow', { '/a.glb': packGlb({ asset: { version: '2.0' }, nodes: [{}] }) });
    const bom = flatBom('Box', 'Hollow');
    const complaint = ['Hollow (/a.glb): its scene is empty of geometry'];
    expect((await run({ bom })).error.problems).toEqual(complaint);
    expect((await run({ bom, allowMissing: true })).warnings).toEqual(complaint);
  });

  test('fails if its parts are no glTF 2', async () => {
    await part('Old', { '/old.glb': packGlb({ asset: { version: '1.0' } }) });
    expect((await run({ bom: flatBom('Old') })).error.message).toMatch(/Old.*1\.0/);
  });

  test.each([
    [{ type: 'paint' }, 'type'],
    [{ type: 'bom-assembly' }, 'exactly one of bom and bomFile'],
    [{ type: 'bom-assembly', bom: {}, matrixLayout: 'diagonal' }, 'diagonal'],
  ])('%j is not even queued', async (body, cause) => {
    expect(await api.send('POST', `/database/${databaseId}/jobs`, body)).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining(cause) },
    });
  });
});

describe('a job acts as its submitter', () => {
  let user, secret;
  beforeAll(async () => {
    secret = await part('Secret', { '/a.glb': boxGlb() }, { tags: ['secret'] });
    const here = [['databaseId', 'equals', databaseId]];
    user = await api.createUser([
      EVERY_ROUTE,
      ['database', ['GET'], here],
      ['asset', ['GET'], here],
      ['asset', ['GET'], [['tags', 'is_one_of', 'secret']], 'deny'],
    ]);
  });

  test('a part that they may not read fails it like an absent one, and is audited', async () => {
    const { error } = await user.runJob(databaseId, { bom: flatBom('Box', 'Secret', 'Absent') });
    const [hidden, absent] = error.problems;
    expect(hidden).toBe(absent.replace('Absent', 'Secret'));
    const query = { stream: 'authorization', user: user.userId, q: secret.assetId };
    expect(await api.auditEvents(query)).toMatchObject([{ granted: false }]);
  });

  test('they cannot make an asset through it without the right to', async () => {
    const body = { type: 'bom-assembly', bom: flatBom('Box'), assetCreateName: 'Smuggled' };
    expect((await user.send('POST', `/database/${databaseId}/jobs`, body)).status).toBe(403);
  });

  test("they see their own jobs, and an administrator everyone's", async () => {
    const theirs = await user.runJob(databaseId, { bom: flatBom('Box') });
    const admins = await run({ bom: flatBom('Secret') });
    expect(await user.jobOutput(theirs)).toEqual(await api.jobOutput(theirs));
    await expect(user.jobOutput(admins)).rejects.toThrow('403');

    const list = `/database/${databaseId}/jobs`;
    const submitters = (await user.get(list)).Items.map(({ submittedBy }) => submittedBy);
    expect(new Set(submitters)).toEqual(new Set([user.userId]));
    const first = await api.get(`${list}?pageSize=1`);
    const second = await api.get(`${list}?pageSize=1&startingToken=${first.NextToken}`);
    expect([first.Items[0].jobId, second.Items[0].jobId]).toEqual([admins.jobId, theirs.jobId]);
  });
});

describe('cancelling', () => {
  test('stops a running job, which then creates nothing', async () => {
    const bom = flatBom(...Array.from({ length: 100_000 }, () => 'Box'));
    const jobId = await api.submitJob(databaseId, { bom, assetCreateName: 'Cancelled' });
    const path = `/database/${databaseId}/jobs/${jobId}`;
    await eventually(async () => expect((await api.get(path)).status).toBe('running'), {
      everyMs: 5,
    });
    expect((await api.call('DELETE', path)).status).toBe('cancelled');
    expect((await api.call('DELETE', path)).status).toBe('cancelled');

    // The same work, started later, has ended: the first would have by now.
    expect((await run({ bom })).status).toBe('succeeded');
    expect(await api.get(path)).toMatchObject({ status: 'cancelled', attempts: 1 });
    expect(await assetNames()).not.toContain('Cancelled');
    const actions = await api.auditEvents({ stream: 'actions', q: jobId }, 2);
    expect(actions.map(({ type }) => type)).toEqual(['job_cancelled', 'job_submitted']);
  }, 120_000);

  test('comes too late for a job that has ended, and finds none elsewhere', async () => {
    const { jobId } = await run({ bom: flatBom('Box') });
    expect((await api.send('DELETE', `/database/${databaseId}/jobs/${jobId}`)).status).toBe(409);
    expect((await api.send('DELETE', `/database/other/jobs/${jobId}`)).status).toBe(404);
    expect((await api.send('DELETE', `/database/${databaseId}/jobs/nonsense`)).status).toBe(404);
  });
});
