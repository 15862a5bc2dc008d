import { describe, expect, test } from '@jest/globals';
import { Policy, type Action, type Rule } from '../src/index.js';
import { all, allow, any, deny, where } from './rules.js';

const EVERY_ACTION = 'GET PUT POST DELETE';
const inEng = all(where('databaseId', 'equals', 'eng'));
const anywhere = all(where('databaseId', 'contains', '.*'));
const routes = (...prefixes: string[]) =>
  any(...prefixes.map((prefix) => where('route__path', 'starts_with', prefix)));

const reader = [
  ...allow('GET', 'api', routes('/database', '/assets', '/search')),
  ...allow('POST', 'api', routes('/search')),
  ...allow('GET', 'database', inEng),
  ...allow('GET', 'asset', inEng, 'read-eng'),
];
const user = [
  ...reader,
  ...allow('POST PUT', 'api', routes('/assets', '/database')),
  ...allow('DELETE', 'api', any(where('route__path', 'contains', 'archiveAsset', 'archiveFile'))),
  ...allow(EVERY_ACTION, 'asset', inEng),
];
const databaseAdmin = [
  ...allow(EVERY_ACTION, 'api', routes('/database', '/assets')),
  ...allow('GET PUT DELETE', 'database', inEng),
];
const locked = deny('PUT POST DELETE', 'asset', all(where('tags', 'contains', 'locked')), 'lock');

describe('the two tiers', () => {
  const ASSET = '/database/eng/assets/a1';

  test.each<[string, Rule[], Action, string, boolean]>([
    ['nobody', [], 'GET', '/database', false],
    ['a reader', reader, 'GET', ASSET, true],
    ['a reader', reader, 'POST', '/search', true],
    ['a reader', reader, 'POST', `${ASSET}/download`, false],
    ['a user', user, 'DELETE', `${ASSET}/archiveAsset`, true],
    ['a user', user, 'DELETE', `${ASSET}/deleteAsset`, false],
    ['a user', user, 'PUT', '/database/eng', true],
    ['a database administrator', databaseAdmin, 'POST', '/database', true],
  ])('route, case %#: %s', async (_who, rules, action, path, allowed) => {
    const policy = await Policy.of(rules);
    expect(policy.decide('api', action, { route__path: path }).allowed).toBe(allowed);
  });

  test('a reader sees assets in eng, and not in eng2', async () => {
    const policy = await Policy.of(reader);
    expect(policy.decide('asset', 'GET', { databaseId: 'eng' })).toEqual({
      allowed: true,
      constraintId: 'read-eng',
    });
    expect(policy.decide('asset', 'GET', { databaseId: 'eng2' })).toEqual({ allowed: false });
    expect(policy.filter('asset', 'GET')).toEqual({ allow: [inEng], deny: [] });
  });

  test('a right to the route gives none to the object', async () => {
    const eng = { databaseId: 'eng' };
    expect((await Policy.of(user)).decide('database', 'PUT', eng).allowed).toBe(false);
    expect((await Policy.of(databaseAdmin)).decide('database', 'PUT', eng).allowed).toBe(true);
    expect((await Policy.of(databaseAdmin)).decide('database', 'POST', eng).allowed).toBe(false);
  });
});

test.each([
  ['after', [...user, ...locked]],
  ['before', [...locked, ...user]],
])('a deny %s the allows wins, for its own actions and objects only', async (_order, rules) => {
  const policy = await Policy.of(rules);
  const asset = { databaseId: 'eng', tags: ['new', 'locked'] };
  expect(policy.decide('asset', 'PUT', asset)).toEqual({ allowed: false, constraintId: 'lock' });
  expect(policy.decide('asset', 'GET', asset).allowed).toBe(true);
  expect(policy.decide('asset', 'PUT', { ...asset, tags: ['new'] }).allowed).toBe(true);
});

test.each([
  [{ databaseId: 'eng', assetType: 'glb', assetName: 'y' }, true],
  [{ databaseId: 'eng', assetType: 'obj', assetName: 'y' }, false],
  [{ databaseId: 'ops', assetType: 'obj', assetName: 'x' }, true],
  [{ databaseId: 'ops', assetType: 'glb', assetName: 'y' }, false],
])('all of one list, or any of the other: %j', async (asset, allowed) => {
  const condition = {
    all: [where('databaseId', 'equals', 'eng'), where('assetType', 'equals', 'glb')],
    any: [where('assetName', 'equals', 'w'), where('assetName', 'equals', 'x')],
  };
  const policy = await Policy.of(allow('GET', 'asset', condition));
  expect(policy.decide('asset', 'GET', asset).allowed).toBe(allowed);
});

test('no criteria is not a wildcard', async () => {
  const policy = await Policy.of(allow('GET', 'asset', all()));
  expect(policy.decide('asset', 'GET', { databaseId: 'eng' }).allowed).toBe(false);
});

test('quotes, commas and operators in a value or an ID are only text', async () => {
  const name = `x", allow\n') || true || ('`;
  const policy = await Policy.of(
    allow('GET', 'tag', all(where('tagName', 'is_one_of', name)), name),
  );
  expect(policy.decide('tag', 'GET', { tagName: name })).toEqual({
    allowed: true,
    constraintId: name,
  });
  expect(policy.decide('tag', 'GET', { tagName: 'x' }).allowed).toBe(false);
});

describe('failing closed', () => {
  const eng = { databaseId: 'eng' };

  describe.each([
    ['an unknown field', where('owner', 'does_not_contain', 'x')],
    ['an unknown operator', where('databaseId', 'constructor', 'eng')],
    ['a bad pattern', where('databaseId', 'does_not_contain', '(')],
    ['no value', where('databaseId', 'is_not_one_of')],
  ])('on %s', (_fault, criterion) => {
    test('an allow grants nothing', async () => {
      const policy = await Policy.of(allow('GET', 'asset', all(...inEng.all, criterion)));
      expect(policy.decide('asset', 'GET', eng)).toEqual({ allowed: false });
      expect(policy.filter('asset', 'GET').allow).toEqual([]);
    });

    test('a deny refuses everything within its action', async () => {
      const rules = [
        ...allow('GET PUT', 'asset', anywhere),
        ...deny('GET', 'asset', all(criterion)),
      ];
      const policy = await Policy.of(rules);
      expect(policy.decide('asset', 'GET', eng)).toEqual({ allowed: false, constraintId: 'deny' });
      expect(policy.filter('asset', 'GET').allow).toEqual([]);
      expect(policy.decide('asset', 'PUT', eng).allowed).toBe(true);
    });
  });

  test('an unknown action grants none and denies all', async () => {
    const granted = await Policy.of(allow('get', 'asset', inEng));
    expect(granted.decide('asset', 'GET', eng).allowed).toBe(false);
    const denied = await Policy.of([...reader, ...deny('get', 'asset', inEng)]);
    expect(denied.decide('asset', 'GET', eng).allowed).toBe(false);
  });

  test('an unknown object type grants nothing', async () => {
    const policy = await Policy.of(allow('GET', 'toString', inEng));
    expect(policy.decide('toString' as 'asset', 'GET', eng).allowed).toBe(false);
  });
});
