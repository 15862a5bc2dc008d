import { randomUUID } from 'node:crypto';
import { ALL_ACTIONS, Api, assetPath, EVERY_ROUTE, unique } from '../support/api.js';

const admin = new Api();
const [databaseId, secretId] = await Promise.all([admin.createDatabase(), admin.createDatabase()]);
const inDatabase = [['databaseId', 'equals', databaseId]];
const [member, reader] = await Promise.all([
  admin.createUser([EVERY_ROUTE, ['asset', ALL_ACTIONS, inDatabase]]),
  admin.createUser([EVERY_ROUTE, ['asset', ['GET'], inDatabase]]),
]);

/** A name that starts with "secret" goes in the database that only the administrator sees. */
const assets = (...names) =>
  Promise.all(
    names.map((assetName) =>
      admin.createAsset(assetName.startsWith('secret') ? secretId : databaseId, { assetName }),
    ),
  );

const body = (from, to, fields) => ({
  fromAssetId: from.assetId,
  fromAssetDatabaseId: from.databaseId,
  toAssetId: to.assetId,
  toAssetDatabaseId: to.databaseId,
  relationshipType: 'parentChild',
  tags: [],
  ...fields,
});
const RELATED = { relationshipType: 'related' };
const attempt = (...link) => admin.send('POST', '/asset-links', body(...link));
const link = async (...args) => (await admin.post('/asset-links', body(...args))).assetLinkId;
const linkTimes = (from, to, times) =>
  Promise.all(
    Array.from({ length: times }, (_, n) => link(from, to, { assetLinkAliasId: `${n}` })),
  );
const refusal = (status, code, text = '') => ({
  status,
  body: { code, message: expect.stringContaining(text) },
});
const outline = (nodes) =>
  nodes.map(({ assetName, children }) => [assetName, ...outline(children)]);
const usages = ({ Items }) =>
  Object.fromEntries(Items.map((use) => [use.assetName, [use.quantity, use.depth, use.topLevel]]));

test('a link across databases is created, read, changed and deleted, with an event each', async () => {
  const [car, wheel] = await assets('car', 'secret wheel');
  const assetLinkId = await link(car, wheel, { assetLinkAliasId: 'front' });
  const read = async () => (await admin.get(`/asset-links/single/${assetLinkId}`)).assetLink;
  expect(await read()).toEqual({ assetLinkId, ...body(car, wheel), assetLinkAliasId: 'front' });
  expect(await admin.get(`${assetPath(wheel)}/asset-links`)).toEqual({
    related: [],
    parents: [{ ...car, assetName: 'car', assetLinkId, assetLinkAliasId: 'front' }],
    children: [],
    unauthorizedCounts: { related: 0, parents: 0, children: 0 },
    message: 'Success',
  });

  await admin.call('PUT', `/asset-links/${assetLinkId}`, { assetLinkAliasId: '' });
  expect(await read()).toEqual({ assetLinkId, ...body(car, wheel) });
  await admin.call('DELETE', `/asset-links/${assetLinkId}`);
  await expect(read()).rejects.toThrow('404');

  const events = await admin.auditEvents({ stream: 'actions', q: assetLinkId }, 3);
  expect(events.map(({ type }) => type).toSorted()).toEqual([
    'asset_link_created',
    'asset_link_deleted',
    'asset_link_updated',
  ]);
});

test('bad links are refused, and none is left behind', async () => {
  const [a, b, c] = await assets('a', 'b', 'c');
  const plain = await link(a, b);
  await link(a, b, { assetLinkAliasId: 'second' });
  await link(b, c);
  const related = await link(a, c, RELATED);
  const update = (id, fields) => admin.send('PUT', `/asset-links/${id}`, fields);

  expect(await attempt(a, a)).toEqual(refusal(400, 'SELF_LINK', a.assetId));
  expect(await attempt(a, { databaseId, assetId: 'absent' })).toEqual(
    refusal(400, 'ASSET_NOT_FOUND', 'not exist'),
  );
  expect(await attempt(a, b)).toEqual(refusal(400, 'LINK_EXISTS', 'already exists'));
  expect(await attempt(c, a, RELATED)).toEqual(refusal(400, 'LINK_EXISTS', 'already exists'));
  expect(await attempt(c, a)).toEqual(refusal(400, 'LINK_CYCLE', 'cycle'));
  expect(await attempt(a, c, { tags: ['absent'] })).toEqual(refusal(400, 'TAG_NOT_FOUND'));
  expect(await attempt(a, c, { assetLinkAliasId: 'x'.repeat(129) })).toEqual(
    refusal(400, 'INVALID_REQUEST', '128'),
  );
  expect(await update(plain, { assetLinkAliasId: 'second' })).toEqual(refusal(400, 'LINK_EXISTS'));
  expect(await update(plain, { tags: ['absent'] })).toEqual(refusal(400, 'TAG_NOT_FOUND'));
  expect(await update(related, { assetLinkAliasId: 'x' })).toEqual(
    refusal(400, 'ALIAS_NOT_ALLOWED'),
  );
  for (const id of ['not-a-uuid', randomUUID()]) {
    expect(await update(id, {})).toEqual(refusal(404, 'LINK_NOT_FOUND', id));
    expect(await admin.send('DELETE', `/asset-links/${id}`)).toEqual(
      refusal(404, 'LINK_NOT_FOUND'),
    );
  }

  expect(await admin.get(`${assetPath(c)}/asset-links`)).toMatchObject({
    related: [a],
    parents: [b],
    children: [],
  });
});

test.each([2, 4])('of a ring of %i racing links, exactly one is refused', async (size) => {
  const ring = await assets(...Array.from({ length: size }, (_, n) => `ring ${n}`));
  const answers = await Promise.all(ring.map((from, n) => attempt(from, ring[(n + 1) % size])));
  expect(answers.filter(({ status }) => status !== 200)).toEqual([refusal(400, 'LINK_CYCLE')]);
});

describe('a product with shared and hidden parts', () => {
  let car, axle, wheel, bolt, gearbox, hiddenLink, openLink;
  beforeAll(async () => {
    let truck;
    [car, axle, wheel, bolt, truck, gearbox] = await assets(
      'car',
      'axle',
      'wheel',
      'bolt',
      'truck',
      'secret gearbox',
    );
    [hiddenLink, openLink] = await Promise.all([
      link(truck, gearbox),
      link(car, wheel),
      link(gearbox, axle),
      link(car, gearbox, RELATED),
      linkTimes(car, axle, 2),
      linkTimes(axle, wheel, 2),
      linkTimes(wheel, bolt, 3),
    ]);
    await link(car, gearbox);
  });

  test('the tree repeats what is shared, and has nothing below what is hidden', async () => {
    const path = `${assetPath(car)}/asset-links?childTreeView=true`;
    const wheels = ['wheel', ['bolt'], ['bolt'], ['bolt']];
    const axles = ['axle', wheels, wheels];
    const whole = await admin.get(path);
    expect(outline(whole.children)).toEqual([axles, axles, ['secret gearbox', axles], wheels]);

    const seen = await reader.get(path);
    expect(outline(seen.children)).toEqual([axles, axles, wheels]);
    expect(seen.unauthorizedCounts).toEqual({ related: 1, parents: 0, children: 1 });
    expect(JSON.stringify(seen)).not.toContain(gearbox.assetId);
  });

  test('where-used multiplies along each way and adds the ways up', async () => {
    expect(usages(await admin.get(`${assetPath(bolt)}/where-used`))).toEqual({
      wheel: [3, 1, false],
      axle: [2 * 3, 2, false],
      'secret gearbox': [2 * 3, 3, false],
      car: [2 * 2 * 3 + 3 + 2 * 3, 2, true],
      truck: [2 * 3, 4, true],
    });
  });

  test('where-used never leads through a hidden asset', async () => {
    const seen = await reader.get(`${assetPath(bolt)}/where-used`);
    expect(usages(seen)).toEqual({
      wheel: [3, 1, false],
      axle: [2 * 3, 2, false],
      car: [2 * 2 * 3 + 3, 2, true],
    });
    expect(seen.unauthorizedCount).toBe(1);
  });

  test('where-used comes in pages, the nearest first', async () => {
    const path = `${assetPath(bolt)}/where-used?pageSize=3&startingToken=`;
    const first = await admin.get(path);
    const second = await admin.get(path + first.NextToken);
    expect([...first.Items, ...second.Items].map(({ depth }) => depth)).toEqual([1, 2, 2, 3, 4]);
    expect(second.NextToken).toBeUndefined();
    expect(await admin.send('GET', `${path}forged`)).toEqual(refusal(400, 'INVALID_PAGE_TOKEN'));
  });

  test('every route needs its right on both ends, and a refusal names no hidden end', async () => {
    for (const [caller, ...request] of [
      [member, 'POST', '/asset-links', body(bolt, gearbox, RELATED)],
      [member, 'POST', '/asset-links', body(gearbox, bolt, RELATED)],
      [member, 'GET', `${assetPath(gearbox)}/asset-links`],
      [member, 'GET', `${assetPath(gearbox)}/where-used`],
      [reader, 'POST', '/asset-links', body(axle, bolt)],
      [reader, 'PUT', `/asset-links/${openLink}`, {}],
      [reader, 'DELETE', `/asset-links/${openLink}`],
    ]) {
      expect(await caller.send(...request)).toEqual(refusal(403, 'OBJECT_FORBIDDEN'));
    }
    for (const [method, route] of [
      ['GET', 'single/'],
      ['PUT', ''],
      ['DELETE', ''],
    ]) {
      const answer = await member.send(method, `/asset-links/${route}${hiddenLink}`);
      expect(answer).toEqual(refusal(403, 'OBJECT_FORBIDDEN'));
      expect(answer.body.message).not.toContain(gearbox.assetId);
    }
    expect((await reader.get(`/asset-links/single/${openLink}`)).assetLink.toAssetId).toBe(
      wheel.assetId,
    );
  });
});

test('a link keeps its tags until they are changed', async () => {
  const [tagTypeName, tagName] = [unique('type'), unique('tag')];
  await admin.post('/tag-types', { tagTypeName, description: 'Made by a test' });
  await admin.post('/tags', { tagName, tagTypeName, description: 'Made by a test' });
  const id = await link(...(await assets('a', 'b')), { tags: [tagName, tagName] });
  const tagsAfter = async (change) => {
    await admin.call('PUT', `/asset-links/${id}`, change);
    return (await admin.get(`/asset-links/single/${id}`)).assetLink.tags;
  };
  expect(await tagsAfter({ assetLinkAliasId: 'spare' })).toEqual([tagName]);
  expect(await tagsAfter({ tags: [] })).toEqual([]);
});
