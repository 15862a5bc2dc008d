import * as fc from 'fast-check';
import { checkCondition, fillTemplate, Policy, TEMPLATES } from '../src/index.js';
import { all, where } from './rules.js';

const templateOf = (operator, value, variables = []) => ({
  variables,
  constraints: [
    {
      name: 'For {{ ROLE_NAME }}',
      description: 'A test',
      objectType: 'asset',
      condition: all(where('assetName', operator, value)),
      permissions: [{ action: 'GET', deny: false }],
    },
  ],
});

test('the built-in templates give sound constraints with distinct names', () => {
  const values = { ROLE_NAME: 'team', DATABASE_ID: 'eng', TAG_VALUE: 'v1.0 final' };
  expect(TEMPLATES.size).toBe(5);
  for (const template of TEMPLATES.values()) {
    const constraints = fillTemplate(template, values);
    const problems = constraints.flatMap((each) => checkCondition(each.objectType, each.condition));
    expect(problems).toEqual([]);
    expect(new Set(constraints.map(({ name }) => name)).size).toBe(constraints.length);
  }
});

test('a value is plain text under every operator, whatever it holds', async () => {
  const meanings = {
    equals: (name, value) => name === value,
    starts_with: (name, value) => name.startsWith(value),
    ends_with: (name, value) => name.endsWith(value),
    contains: (name, value) => name.includes(value),
    does_not_contain: (name, value) => !name.includes(value),
    is_one_of: (name, value) => name.includes(value),
    is_not_one_of: (name, value) => !name.includes(value),
  };
  const unit = fc.constantFrom(...Array.from('ab.*+?|^$\\()[]{}-&é😀'), '{{X}}', '$&');
  const text = fc.string({ unit, minLength: 1, maxLength: 4 });
  const operators = fc.constantFrom(...Object.keys(meanings));
  await fc.assert(
    fc.property(operators, text, text, async (operator, X, other) => {
      const [{ condition }] = fillTemplate(templateOf(operator, '{{X}}'), { ROLE_NAME: 'r', X });
      const rule = { constraintId: 'c', objectType: 'asset', action: 'GET', deny: false };
      const policy = await Policy.of([{ ...rule, condition }]);
      for (const assetName of [X, other, X + other, other + X]) {
        const { allowed } = policy.decide('asset', 'GET', { assetName });
        expect([assetName, allowed]).toEqual([assetName, meanings[operator](assetName, X)]);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a default stands in for a value, and the pattern around it stays a pattern', () => {
  const template = templateOf('equals', '{{X}}-.*', [{ name: 'X', default: 'v1.0' }]);
  expect(fillTemplate(template, { ROLE_NAME: 'team' })).toMatchObject([
    {
      name: 'For team',
      condition: all(where('assetName', 'equals', 'v1\\.0-.*')),
      permissions: [{ roleName: 'team', action: 'GET', deny: false }],
    },
  ]);
});

test.each([
  ['ROLE_NAME', 'x', {}, []],
  ['X', '{{X}}.*', { ROLE_NAME: 'r', X: '' }, []],
  ['NO-SUCH', '{{NO-SUCH}}', { ROLE_NAME: 'r' }, []],
  ['constructor', '{{constructor}}', { ROLE_NAME: 'r' }, []],
  ['UNUSED', 'x', { ROLE_NAME: 'r' }, [{ name: 'UNUSED', required: true }]],
])('the lack of %s is named', (name, value, values, variables) => {
  const template = templateOf('equals', value, variables);
  expect(() => fillTemplate(template, values)).toThrow(`a value for the variable ${name}`);
});
