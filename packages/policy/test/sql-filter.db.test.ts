import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import pg from 'pg';
import { createDatabase } from '#test/database';
import { filterToSql, Policy, type Attributes, type Filter } from '../src/index.js';
import { noise, nonEmptyText, pattern, text } from './arbitraries.js';
import { OPERATOR_CASES } from './operator-cases.js';
import { all, allow, where } from './rules.js';

const COLUMNS = {
  databaseId: { column: 'asset."databaseId"' },
  assetName: { column: 'name' },
  tags: { column: 'tags', list: true },
};

let client: pg.Client;
beforeAll(async () => {
  client = new pg.Client(await createDatabase());
  await client.connect();
});
afterAll(() => client.end());

async function store(assets: Attributes[], collation = 'default') {
  const type = `COLLATE "${collation}"`;
  await client.query(`DROP TABLE IF EXISTS asset;
    CREATE TABLE asset (id serial, "databaseId" text ${type}, name text ${type}, tags text[] ${type})`);
  for (const { databaseId, assetName, tags } of assets) {
    await client.query('INSERT INTO asset VALUES (DEFAULT, $1, $2, $3)', [
      databaseId,
      assetName,
      tags,
    ]);
  }
}

async function query(filter: Filter, statement: (expression: string) => string) {
  const { strings, values } = filterToSql(filter, COLUMNS);
  expect(strings).toHaveLength(values.length + 1);
  const expression = strings.reduce((sql, next, index) => `${sql}$${index}${next}`);
  const result = await client.query({ text: statement(expression), values, rowMode: 'array' });
  return result.rows.flat();
}

const verdicts = (filter: Filter) => query(filter, (sql) => `SELECT ${sql} FROM asset ORDER BY id`);
const only = (...criterion: Parameters<typeof where>) => ({
  allow: [all(where(...criterion))],
  deny: [],
});

test.each(OPERATOR_CASES)('%s %s %j', async (field, operator, values, matching, others) => {
  await store([...matching, ...others].map((value) => ({ [field]: value })));
  expect(await verdicts(only(field, operator, ...values))).toEqual([
    ...matching.map(() => true),
    ...others.map(() => false),
  ]);
});

describe.each(['default', 'C', 'und-x-icu'])('under the collation %s', (collation) => {
  const absent = { nil: undefined };
  const asset = fc.record({
    databaseId: fc.option(text, absent),
    assetName: fc.option(text, absent),
    tags: fc.option(fc.array(text, { maxLength: 3 }), absent),
  });
  let assets: Attributes[];
  beforeAll(async () => {
    assets = await fc.sample(asset, { seed: 3, numRuns: 150 });
    await store(assets, collation);
  });

  const criterionOf = (operators: string[], value: fc.Arbitrary<string>) =>
    fc.record({
      field: fc.constantFrom(...Object.keys(COLUMNS)),
      operator: fc.constantFrom(...operators),
      values: fc.array(value, { minLength: 1, maxLength: 2 }),
    });
  const operators = ['equals', 'contains', 'does_not_contain', 'starts_with', 'ends_with'];
  const criterion = fc.oneof(
    { weight: 20, arbitrary: criterionOf(operators, pattern) },
    { weight: 6, arbitrary: criterionOf(['is_one_of', 'is_not_one_of'], nonEmptyText) },
    criterionOf([...operators, 'unknown'], noise),
  );
  const criteria = fc.array(criterion, { maxLength: 2 });
  const rule = fc.record({
    constraintId: fc.constant('any'),
    objectType: fc.constant('asset'),
    action: fc.constant('GET'),
    deny: fc.constantFrom(false, false, true),
    condition: fc.record({ all: criteria, any: criteria }),
  });
  const rules = fc.oneof(
    criterion.map((each) => allow('GET', 'asset', all(each))),
    fc.array(rule, { maxLength: 3 }),
  );

  test('SQL and Casbin agree on every asset', async () => {
    const numRuns = 250;
    let divided = 0;
    await fc.assert(
      fc.property(rules, async (sample) => {
        const policy = await Policy.of(sample);
        const decisions = assets.map((each) => policy.decide('asset', 'GET', each).allowed);
        expect(await verdicts(policy.filter('asset', 'GET'))).toEqual(decisions);
        // A control is never hidden from one who may use it, whichever fields the page knows.
        const hidden = assets.filter(
          ({ tags }, index) => decisions[index] && !policy.mightAllow('asset', 'GET', { tags }),
        );
        expect(hidden).toEqual([]);
        if (new Set(decisions).size === 2) divided++;
      }),
      { seed: collation.length, numRuns },
    );
    // Policies that pass or refuse everything would prove little.
    expect(divided).toBeGreaterThan(numRuns / 4);
  });
});

test.each([
  ['assetName', 'equals', 'bolt|nut', '(name)', /Index Cond: .*name = /],
  ['assetName', 'starts_with', 'bolt', '(name text_pattern_ops)', /Index Cond: .*name ~>=~ /],
  ['tags', 'is_one_of', 'red', 'USING gin (tags)', /Index Cond: .*tags @> /],
])('an index serves %s %s %s', async (field, operator, value, index, condition) => {
  await store([]);
  await client.query(`INSERT INTO asset (name, tags)
    SELECT n, ARRAY[n::text] FROM generate_series(1, 5000) n;
    CREATE INDEX ON asset ${index}; ANALYZE asset`);
  const plan = await query(
    only(field, operator, value),
    (sql) => `EXPLAIN SELECT FROM asset WHERE ${sql}`,
  );
  expect(plan.join('\n')).toMatch(condition);
});

describe('what is known without the database', () => {
  const everything = all(where('tags', 'contains', '.*'), where('databaseId', 'equals', '^.*$'));
  const noColumn = all(where('assetType', 'does_not_contain', 'x'));

  test.each([
    [
      'a wildcard',
      { allow: [all(where('assetName', 'equals', 'a')), everything], deny: [] },
      'TRUE',
    ],
    ['no allow', { allow: [], deny: [all(where('assetName', 'equals', 'a'))] }, 'FALSE'],
    ['no criteria', { allow: [all()], deny: [] }, 'FALSE'],
    ['a denied wildcard', { allow: [everything], deny: [everything] }, 'FALSE'],
    ['an allow on a field without a column', { allow: [noColumn], deny: [] }, 'FALSE'],
    ['a deny on a field without a column', { allow: [everything], deny: [noColumn] }, 'FALSE'],
  ])('%s', (_case, filter, sql) => {
    expect(filterToSql(filter, COLUMNS)).toEqual({ strings: [sql], values: [] });
  });
});
