import { ALL_ACTIONS, Api, assetPath, EVERY_ROUTE, unique } from '../support/api.js';
import { outcome } from '../support/outcome.js';

const api = new Api();
const databaseId = await api.createDatabase();
const description = 'Made by a test';
const newAsset = { databaseId, assetName: 'Pump', description, isDistributable: true };

const tagsOf = async (type) =>
  (await api.get('/tags')).message.Items.filter(({ tagTypeName }) => tagTypeName === type);
const typeNamed = async (name) =>
  (await api.get('/tag-types')).message.Items.find(({ tagTypeName }) => tagTypeName === name);

async function newType(...tagNames) {
  const tagTypeName = unique('type');
  await api.post('/tag-types', { tagTypeName, description });
  for (const tagName of tagNames) await api.post('/tags', { tagName, description, tagTypeName });
  return tagTypeName;
}

// A required type demands nothing while it has no tags, so this disturbs no other test.
test('a tag type is created and changed in either form, with "required" as a string', async () => {
  const tagTypeName = unique('type');
  await api.post('/tag-types', { tagTypes: [{ tagTypeName, description, required: 'True' }] });
  await api.call('PUT', '/tag-types', { tagTypeName, description: 'Stage' });
  expect(await typeNamed(tagTypeName)).toEqual({
    tagTypeName,
    description: 'Stage',
    required: 'True',
    tags: [],
  });
  await api.call('PUT', '/tag-types', { tagTypes: [{ tagTypeName, required: false }] });
  expect(await typeNamed(tagTypeName)).toMatchObject({ description: 'Stage', required: 'False' });

  expect(await outcome(api, 'POST', '/tag-types', { tagTypeName, description })).toBe(
    '400 TAG_TYPE_EXISTS',
  );
  await api.call('DELETE', `/tag-types/${tagTypeName}`);
  expect(await outcome(api, 'PUT', '/tag-types', { tagTypeName })).toBe('404 TAG_TYPE_NOT_FOUND');
  expect(await outcome(api, 'DELETE', `/tag-types/${tagTypeName}`)).toBe('404 TAG_TYPE_NOT_FOUND');
});

test('tags are created and changed in either form', async () => {
  const [a, b] = [unique('a tag'), unique('b')];
  const [first, second] = [await newType(a), await newType()];
  await api.post('/tags', { tags: [{ tagName: b, description, tagTypeName: first }] });
  expect((await typeNamed(first)).tags).toEqual([a, b]);
  await api.call('PUT', '/tags', { tagName: a, description: 'Changed' });
  await api.call('PUT', '/tags', { tags: [{ tagName: b, tagTypeName: `${second} [R]` }] });
  expect(await tagsOf(first)).toEqual([{ tagName: a, description: 'Changed', tagTypeName: first }]);
  expect(await tagsOf(second)).toEqual([{ tagName: b, description, tagTypeName: second }]);

  expect(await outcome(api, 'DELETE', `/tag-types/${first}`)).toBe('400 TAG_TYPE_IN_USE');
  await api.call('DELETE', `/tags/${a}`);
  expect(await outcome(api, 'DELETE', `/tags/${a}`)).toBe('404 TAG_NOT_FOUND');
  const events = await api.auditEvents({ stream: 'actions', q: a }, 3);
  expect(events.map(({ type }) => type)).toEqual(['tag_deleted', 'tag_updated', 'tag_created']);
});

test('a batch with one bad tag changes nothing', async () => {
  const taken = unique('taken');
  const tagTypeName = await newType(taken);
  const good = { tagName: unique('good'), description, tagTypeName };
  for (const [bad, expected] of [
    [{ tagName: taken }, '400 TAG_EXISTS'],
    [{}, '400 DUPLICATE_NAME'],
    [{ tagName: unique('tag'), tagTypeName: 'absent' }, '400 TAG_TYPE_NOT_FOUND'],
    [{ tagName: 'a/b' }, '400 INVALID_REQUEST'],
    [{ tagName: '..' }, '400 INVALID_REQUEST'],
  ]) {
    expect(await outcome(api, 'POST', '/tags', { tags: [good, { ...good, ...bad }] })).toBe(
      expected,
    );
  }
  const tags = [{ tagName: taken, description: 'Changed' }, good];
  expect(await outcome(api, 'PUT', '/tags', { tags })).toBe('404 TAG_NOT_FOUND');
  expect(await tagsOf(tagTypeName)).toEqual([{ tagName: taken, description, tagTypeName }]);
  const { body } = await api.send('POST', '/tags', { tags: [{ tagName: 'a', tagTypeName }] });
  expect(body.message).toBe('tags[0].description is required');
});

test('a tag stays while assets carry it, archived ones too', async () => {
  const tag = unique('tag');
  await api.createAsset(databaseId, { tags: [tag] });
  const archived = await api.createAsset(databaseId, { tags: [tag] });
  await api.call('DELETE', `${assetPath(archived)}/archiveAsset`);
  expect(await api.send('DELETE', `/tags/${tag}`)).toEqual({
    status: 400,
    body: { code: 'TAG_IN_USE', message: expect.stringContaining('2 assets') },
  });
});

test('a tag is either deleted or given to the asset that races with that', async () => {
  const tags = Array.from({ length: 8 }, () => unique('tag'));
  await api.createTags(tags);
  for (const tag of tags) {
    const outcomes = await Promise.all([
      outcome(api, 'POST', '/assets', { ...newAsset, tags: [tag] }),
      outcome(api, 'DELETE', `/tags/${tag}`),
    ]);
    expect([
      ['200', '400 TAG_IN_USE'],
      ['400 TAG_NOT_FOUND', '200'],
    ]).toContainEqual(outcomes);
  }
});

test('a caller sees and changes only the tags and types that rules allow', async () => {
  const prefix = unique('mine');
  const [first, second, other] = [`${prefix}-1`, `${prefix}-2`, unique('other')];
  const tagTypeName = await newType(first, second, other);
  const user = await api.createUser([
    EVERY_ROUTE,
    ['tag', ALL_ACTIONS, [['tagName', 'starts_with', prefix]]],
    ['tagType', ['GET'], [['tagTypeName', 'equals', tagTypeName]]],
  ]);
  const page = (await user.get('/tags?pageSize=1')).message;
  const rest = (await user.get(`/tags?startingToken=${page.NextToken}`)).message;
  expect([...page.Items, ...rest.Items].map(({ tagName }) => tagName)).toEqual([first, second]);
  expect((await user.get('/tag-types')).message.Items).toMatchObject([{ tags: [first, second] }]);

  const tags = [first, other].map((tagName) => ({ tagName, description, tagTypeName }));
  for (const request of [
    ['POST', '/tags', { tags }],
    ['PUT', '/tags', { tags }],
    ['DELETE', `/tags/${other}`],
    ['POST', '/tag-types', { tagTypeName, description }],
    ['PUT', '/tag-types', { tagTypeName, description }],
    ['DELETE', `/tag-types/${tagTypeName}`],
  ]) {
    expect(await outcome(user, ...request)).toBe('403 OBJECT_FORBIDDEN');
  }
});

test.each(['/tags', '/tag-types', '/database'])(
  '%s survives half a surrogate pair in a token',
  async (path) => {
    const token = Buffer.from('"\\ud800"').toString('base64url');
    expect((await api.send('GET', `${path}?startingToken=${token}`)).status).toBeLessThan(500);
  },
);
