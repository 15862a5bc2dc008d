import { randomBytes, randomUUID } from 'node:crypto';
import { VamsClient } from '@vams/sdk';
import {
  ALL_ACTIONS,
  Api,
  assetPath,
  EVERY_ROUTE,
  putPart,
  sha256,
  streamPath,
} from '../support/api.js';
import { productView, toUploads } from '../support/plmxml.js';

const admin = new Api();

const CAR = {
  car: {
    children: [
      ['axle', 10, 1],
      ['axle', 20, -1],
      ['seat', 30, 0, { Note: 'front' }],
    ],
  },
  axle: { children: [['wheel', 10, 0.5]] },
  wheel: { file: 'JT\\Wheel.JT', form: { Material: 'steel', Mass: '07' } },
  seat: { file: 'jt/seat.jt' },
};
const FILES = { 'jt/wheel.jt': 'wheel', 'jt/wheel.prt': 'native', 'jt/seat.jt': 'seat' };
const exportOf = (parts = CAR, files = FILES) => ({ 'car.xml': productView(parts), ...files });

async function runImport(databaseId, files, options, user = admin) {
  const bundleId = await new VamsClient(user).plmXml.upload(databaseId, toUploads(files));
  const fields = { type: 'plmxml-import', bundleId, transforms: 'relative', ...options };
  return admin.jobEnd(databaseId, await user.submitJob(databaseId, fields));
}
const imported = async (...args) => {
  const { error, result } = await runImport(...args);
  if (error) throw new Error(error.message);
  return result.plmxmlImport;
};

/** The counts that are not 0. */
const countsOf = ({ counts }) =>
  Object.fromEntries(
    Object.entries(counts).flatMap(([subject, tally]) =>
      Object.entries(tally).flatMap(([fate, n]) => (n ? [[`${subject} ${fate}`, n]] : [])),
    ),
  );

const assetsOf = async (databaseId) => (await admin.get(`/database/${databaseId}/assets`)).Items;
const itemsAt = async (path) =>
  Object.fromEntries(
    (await admin.get(`${path}/metadata`)).metadata.map((item) => [
      item.metadataKey,
      item.metadataValue,
    ]),
  );
const setItem = (path, metadataKey, metadataValue) =>
  admin.post(`${path}/metadata`, { metadata: [{ metadataKey, metadataValue }] });

/** All that the API tells of a database's assets, by name. */
async function stateOf(databaseId) {
  const state = {};
  for (const asset of await assetsOf(databaseId)) {
    const links = {};
    for (const child of (await admin.get(`${assetPath(asset)}/asset-links`)).children) {
      const path = `/asset-links/${child.assetLinkId}`;
      links[`${child.assetName} ${child.assetLinkAliasId}`] = { path, items: await itemsAt(path) };
    }
    const [files, items] = [await admin.listFiles(asset), await itemsAt(assetPath(asset))];
    state[asset.assetName] = { ...asset, files, items, links };
  }
  return state;
}
const namesOf = ({ files }) => files.map(({ fileName }) => fileName);
const shifted = (x) => `[[1,0,0,0],[0,1,0,0],[0,0,1,0],[${x},0,0,1]]`;

function userOf(databaseId, actions, ...more) {
  const here = [['databaseId', 'equals', databaseId]];
  const grants = [EVERY_ROUTE, ['database', ['GET'], here], ['asset', actions, here]];
  return admin.createUser([...grants, ...more]);
}
const denying = (actions, name) => ['asset', actions, [['assetName', 'equals', name]], 'deny'];

test('an export is planned, imported, repeated and changed', async () => {
  const databaseId = await admin.createDatabase();
  const planned = await imported(databaseId, exportOf(), { dryRun: true, uploadXml: true });
  expect(await assetsOf(databaseId)).toEqual([]);
  expect(planned.changes).toContain('Add the link from "axle_A" to "wheel_A" with the alias "10"');

  const first = await imported(databaseId, exportOf(), { uploadXml: true });
  const before = await stateOf(databaseId);
  const { car_A: car, axle_A: axle, wheel_A: wheel, seat_A: seat } = before;
  const itemCount = Object.values(before).flatMap(({ items }) => Object.keys(items)).length;
  expect(countsOf(first)).toEqual({
    'assets created': 4,
    'metadata created': itemCount,
    'geometryFiles created': 3,
    'xmlFiles created': 1,
    'links created': 4,
    'linkMetadata created': 4 * 3 + 1,
  });
  expect([planned.counts, planned.changes]).toEqual([first.counts, first.changes]);
  expect(first).toMatchObject({
    success: true,
    roots: [{ assetId: car.assetId, assetName: 'car_A', itemRevision: 'car/A' }],
  });
  expect(Object.keys(car.links)).toEqual(['axle_A 10', 'axle_A 20', 'seat_A 30']);
  expect(Object.keys(axle.links)).toEqual(['wheel_A 10']);
  expect(car.links['axle_A 20'].items).toEqual({
    Matrix: shifted(-1),
    SequenceNumber: '20',
    sequence_number: '20',
  });
  expect(wheel).toMatchObject({ description: 'The wheel', items: { Mass: '07', revision: 'A' } });
  expect([car, wheel, seat].map(namesOf)).toEqual([
    ['car.xml'],
    ['wheel.jt', 'wheel.prt'],
    ['seat.jt'],
  ]);
  expect([axle, wheel, seat].map(({ assetType }) => assetType)).toEqual(['none', 'folder', '.jt']);
  expect(String(await admin.bytes(streamPath(wheel, '/wheel.prt')))).toBe('native');
  const events = await admin.auditEvents({ stream: 'actions', q: axle.assetId }, 6);
  expect(events.map(({ type }) => type).toSorted((a, b) => a.localeCompare(b))).toEqual([
    'asset_created',
    ...Array(2).fill('asset_links_created'),
    ...Array(2).fill('asset_links_metadata_updated'),
    'metadata_updated',
  ]);
  const linkId = car.links['axle_A 10'].path.split('/').at(-1);
  await admin.auditEvents({ stream: 'actions', q: linkId }, 2);
  await admin.auditEvents({ stream: 'file-upload', q: seat.files[0].versionId });

  const modified = async () => (await admin.post('/search', { query: databaseId })).hits;
  const hits = await modified();
  const again = await imported(databaseId, exportOf());
  expect([again.totalChanges, again.counts.links.unchanged]).toEqual([0, 4]);
  expect([await stateOf(databaseId), await modified()]).toEqual([before, hits]);

  await setItem(assetPath(wheel), 'Supplier', 'kept');
  await setItem(car.links['axle_A 10'].path, 'Torque', 'kept');
  await admin.upload(wheel, { '/notes.txt': 'kept' });
  await admin.call('PUT', assetPath(seat), { description: 'Reworded by a user' });
  await admin.post('/asset-links', {
    fromAssetDatabaseId: databaseId,
    fromAssetId: car.assetId,
    toAssetDatabaseId: databaseId,
    toAssetId: wheel.assetId,
    relationshipType: 'parentChild',
    assetLinkAliasId: 'spare',
  });
  const next = {
    car: { children: [['axle', 10, 2], CAR.car.children[2].slice(0, 3)] },
    axle: CAR.axle,
    wheel: { name: 'Alloy wheel', file: 'JT\\Wheel.JT', form: { Material: 'alloy' } },
    seat: { ...CAR.seat, name: 'Soft seat' },
  };
  const files = { 'jt/wheel.jt': 'wheel 2', 'jt/seat.jt': 'seat' };
  const changed = await imported(databaseId, exportOf(next, files));
  expect(countsOf(changed)).toEqual({
    'assets updated': 1,
    'assets unchanged': 3,
    'metadata updated': 3,
    'metadata removed': 1,
    'metadata unchanged': itemCount - 4,
    'geometryFiles updated': 1,
    'geometryFiles removed': 1,
    'geometryFiles unchanged': 1,
    'links removed': 1,
    'links unchanged': 3,
    'linkMetadata updated': 1,
    'linkMetadata removed': 1,
    'linkMetadata unchanged': 8,
  });
  const after = await stateOf(databaseId);
  expect(Object.keys(after.car_A.links).toSorted()).toEqual([
    'axle_A 10',
    'seat_A 30',
    'wheel_A spare',
  ]);
  expect(after.car_A.links['axle_A 10']).toMatchObject({
    path: car.links['axle_A 10'].path,
    items: { Matrix: shifted(2), Torque: 'kept' },
  });
  expect(after.wheel_A).toMatchObject({
    description: 'Alloy wheel',
    items: { Material: 'alloy', Supplier: 'kept' },
  });
  expect(after.wheel_A.items).not.toHaveProperty('Mass');
  expect(namesOf(after.wheel_A)).toEqual(['notes.txt', 'wheel.jt']);
  expect(String(await admin.bytes(streamPath(wheel, '/wheel.jt')))).toBe('wheel 2');
  expect(after.seat_A).toMatchObject({ description: 'Reworded by a user', files: seat.files });
  expect(after.axle_A).toEqual(axle);
});

test('two imports that race make everything once', async () => {
  const databaseId = await admin.createDatabase();
  const both = await Promise.all([1, 2].map(() => imported(databaseId, exportOf())));
  const created = (subject) => both[0].counts[subject].created + both[1].counts[subject].created;
  expect(both.flatMap(({ problems }) => problems)).toEqual([]);
  expect(['assets', 'links', 'geometryFiles', 'linkMetadata'].map(created)).toEqual([4, 4, 3, 13]);
  expect(await assetsOf(databaseId)).toHaveLength(4);
});

test('a parent may become the child, but a cycle with other links is refused', async () => {
  const databaseId = await admin.createDatabase();
  await imported(databaseId, exportOf({ a: { children: [['b', 1]] }, b: {} }, {}));
  const turned = { b: { children: [['a', 1]] }, a: { children: [['d', 1]] }, d: {} };
  expect(await imported(databaseId, exportOf(turned, {}))).toMatchObject({
    success: true,
    counts: { links: { created: 2, removed: 1 } },
  });

  const outside = await admin.createAsset(databaseId, { assetName: 'c_A' });
  await admin.post('/asset-links', {
    fromAssetDatabaseId: databaseId,
    fromAssetId: outside.assetId,
    toAssetDatabaseId: databaseId,
    toAssetId: (await stateOf(databaseId)).b_A.assetId,
    relationshipType: 'parentChild',
  });
  const children = ['c', 'd'].map((id) => [id, 2]);
  const ring = await imported(databaseId, exportOf({ a: { children }, c: {}, d: {} }, {}));
  expect(ring.counts.links).toMatchObject({ created: 1, failed: 1 });
  expect(ring.problems[0]).toMatch(/"a_A" to "c_A".*cycle/);
  expect(Object.keys((await stateOf(databaseId)).a_A.links)).toEqual(['d_A 2']);
});

describe('bad input', () => {
  test('malformed XML names its file and line, and nothing is written', async () => {
    const databaseId = await admin.createDatabase();
    const broken = productView(CAR).replace('</ProductRevision>', '</Product>');
    const { status, error } = await runImport(databaseId, { ...exportOf(), 'more/b.xml': broken });
    expect([status, error.code]).toEqual(['failed', 'INVALID_PLMXML']);
    expect(error.message).toMatch(/more\/b\.xml\D+4\b/);
    expect(await assetsOf(databaseId)).toEqual([]);
  });

  test('what is missing from a faulty export is named, and is not removed', async () => {
    const databaseId = await admin.createDatabase();
    await imported(databaseId, exportOf());
    const before = await stateOf(databaseId);
    const { seat: _seat, ...dangling } = CAR;
    const result = await imported(databaseId, exportOf(dangling, {}));
    expect(result).toMatchObject({ success: false, totalProblems: 2, totalChanges: 0 });
    expect(result.counts.geometryFiles.failed).toBe(1);
    expect(result.problems.join('\n')).toMatch(/r-seat/);
    expect(result.problems.join('\n')).toMatch(/wheel/);
    expect(await stateOf(databaseId)).toEqual(before);
  });

  test('the rules of ordinary writes hold, and the rest is imported', async () => {
    const databaseId = await admin.createDatabase({ restrictFileUploadsToExtensions: '.jt,.exe' });
    await admin.post('/metadataschema', {
      databaseId,
      schemaName: 'Parts',
      metadataSchemaEntityType: 'assetMetadata',
      fields: {
        fields: [
          { metadataFieldKeyName: 'Material', metadataFieldValueType: 'number', required: false },
        ],
      },
    });
    await Promise.all([1, 2].map(() => admin.createAsset(databaseId, { assetName: 'axle_A' })));
    const program = Buffer.from('7f454c46020101', 'hex');
    const files = { ...FILES, 'jt/wheel.exe': 'text', 'jt/seat.jt': program };
    const result = await imported(databaseId, exportOf(CAR, files));
    expect(result.counts).toMatchObject({
      assets: { created: 3, failed: 1 },
      geometryFiles: { created: 1, failed: 3 },
      links: { created: 1, failed: 3 },
    });
    const text = result.problems.join('\n');
    expect(text).toMatch('2 assets are named "axle_A"');
    expect(text).toMatch(/"wheel_A": "Material": "steel" is not a number/);
    expect(text).toMatch('blocked extension .exe');
    expect(text).toMatch('"/wheel.prt" has none of the extensions allowed');
    expect(text).toMatch('its content is a Linux program');
    const { wheel_A: wheel, seat_A: seat } = await stateOf(databaseId);
    expect([namesOf(wheel), wheel.items, namesOf(seat)]).toEqual([['wheel.jt'], {}, []]);
    await admin.auditEvents({ stream: 'file-upload', q: seat.assetId });
  });
});

describe('rights', () => {
  test('a hidden asset is neither touched nor mentioned, and refusals are named', async () => {
    const databaseId = await admin.createDatabase();
    const hidden = await admin.createAsset(databaseId, { assetName: 'wheel_A', tags: ['secret'] });
    const secret = ['asset', ['GET'], [['tags', 'is_one_of', 'secret']], 'deny'];
    const user = await userOf(databaseId, ALL_ACTIONS, secret, denying(['PUT'], 'seat_A'));
    const result = await imported(databaseId, exportOf(), {}, user);
    expect(result.counts).toMatchObject({
      assets: { created: 3, unchanged: 0, failed: 1 },
      links: { created: 3, failed: 1 },
    });
    expect(result.problems[0]).toMatch('lacks the right PUT on the asset "seat_A"');
    expect(JSON.stringify(result)).not.toContain(hidden.assetId);
    expect([await admin.listFiles(hidden), await itemsAt(assetPath(hidden))]).toEqual([[], {}]);
    await admin.auditEvents({ stream: 'authorization', q: `${databaseId}/seat_A` });
  });

  test('each kind of change needs its own right', async () => {
    const databaseId = await admin.createDatabase();
    await imported(databaseId, exportOf());
    const before = await stateOf(databaseId);
    const user = await userOf(databaseId, ['GET', 'POST'], denying(['POST'], 'seat_A'));
    const next = {
      ...CAR,
      car: { children: [['axle', 10, 5], CAR.car.children[2], ['seat', 40]] },
      wheel: { ...CAR.wheel, form: { ...CAR.wheel.form, Material: 'alloy' } },
    };
    const files = { 'jt/wheel.jt': 'wheel', 'jt/seat.jt': 'seat 2' };
    const { problems } = await imported(databaseId, exportOf(next, files), {}, user);
    expect(problems).toEqual(
      [
        /file \/seat.jt.* POST /,
        /old file \/wheel.prt.* DELETE /,
        /metadata of "wheel_A".* PUT /,
        /old link .*"20".* DELETE /,
        /link .*"40".* POST on the asset "seat_A"/,
        /metadata of the link .*"10".* PUT /,
        /metadata of the link .*"40".* not imported/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(await stateOf(databaseId)).toEqual(before);
  });
});

describe('a bundle', () => {
  const announce = (files) =>
    Object.entries(files).map(([path, bytes]) => ({
      path,
      size: Buffer.byteLength(bytes),
      sha256: sha256(bytes),
    }));
  const start = (user, databaseId, files) =>
    user.send('POST', `/database/${databaseId}/bundles`, { files });
  const errorOf = async (user, databaseId, bundleId) => {
    const jobId = await user.submitJob(databaseId, { type: 'plmxml-import', bundleId });
    return (await admin.jobEnd(databaseId, jobId)).error.code;
  };

  test('resumes, and leaves out only the bytes that the caller could download', async () => {
    const databaseId = await admin.createDatabase();
    const large = randomBytes(9 * 1024 ** 2);
    const files = exportOf(CAR, { ...FILES, 'jt/seat.jt': large, 'copy.jt': large });
    const { body } = await start(admin, databaseId, announce(files));
    expect([body.wanted, body.parts.length]).toEqual([[0, 1, 2, 3], 2]);
    const joined = Buffer.concat(Object.values(files).map((bytes) => Buffer.from(bytes)));
    await putPart(body.parts[0].url, joined.subarray(0, body.parts[0].end));
    expect(await errorOf(admin, databaseId, body.bundleId)).toBe('BUNDLE_INCOMPLETE');
    expect((await start(admin, databaseId, announce(files))).body).toMatchObject({
      bundleId: body.bundleId,
      parts: [{ start: body.parts[1].start }],
    });

    await imported(databaseId, files);
    const { seat_A: seat } = await stateOf(databaseId);
    expect(sha256(await admin.bytes(streamPath(seat, '/seat.jt')))).toBe(sha256(large));
    expect((await start(admin, databaseId, announce(files))).body.wanted).toEqual([0]);
    await imported(databaseId, { ...files, 'jt/wheel.jt': 'native' });
    const { wheel_A: wheel } = await stateOf(databaseId);
    expect(String(await admin.bytes(streamPath(wheel, '/wheel.jt')))).toBe('native');

    await admin.call('PUT', assetPath(seat), { isDistributable: false });
    const user = await userOf(databaseId, ALL_ACTIONS, denying(['GET'], 'wheel_A'));
    expect((await start(user, databaseId, announce(files))).body.wanted).toEqual([0, 1, 2, 3]);
    expect(await errorOf(user, databaseId, body.bundleId)).toBe('BUNDLE_NOT_FOUND');
    expect(await errorOf(admin, databaseId, randomUUID())).toBe('BUNDLE_NOT_FOUND');
  });

  test('needs no hashes, but one that is given must be right', async () => {
    const databaseId = await admin.createDatabase();
    const files = exportOf();
    const announced = announce(files).map(({ path, size }) =>
      path === 'jt/seat.jt' ? { path, size, sha256: sha256('other') } : { path, size },
    );
    const { bundleId, parts } = (await start(admin, databaseId, announced)).body;
    await putPart(parts[0].url, Object.values(files).join(''));
    const run = async () =>
      (await admin.runJob(databaseId, { type: 'plmxml-import', bundleId })).result.plmxmlImport;
    expect(await run()).toMatchObject({
      counts: { geometryFiles: { created: 2, failed: 1 } },
      problems: [expect.stringContaining(`arrived with the SHA-256 ${sha256('seat')}`)],
    });
    expect((await run()).counts.geometryFiles).toMatchObject({ created: 0, unchanged: 2 });
  });

  test('is refused to a reader, and for paths or sizes that cannot be', async () => {
    const databaseId = await admin.createDatabase();
    const outcome = async (user, ...files) => {
      const { status, body } = await start(user, databaseId, files);
      return `${status} ${body.code}`;
    };
    const file = { path: 'a.xml', size: 1 };
    expect(await outcome(await userOf(databaseId, ['GET']), file)).toBe('403 OBJECT_FORBIDDEN');
    expect(await outcome(admin, file, file)).toBe('400 DUPLICATE_PATH');
    expect(await outcome(admin, { ...file, path: '../a.xml' })).toBe('400 INVALID_PATH');
    expect(await outcome(admin, { ...file, size: 2 ** 50 })).toBe('413 BUNDLE_TOO_LARGE');
  });
});
