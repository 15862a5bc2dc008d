import * as fc from 'fast-check';
import { missingFields, planDelete, planSet } from '../src/metadata/enforcement.js';

const field = (name, more) => ({
  name,
  type: 'string',
  required: false,
  dependsOn: [],
  choices: [],
  ...more,
});
const rulesOf = (fields, restricted = false) => ({
  fields: new Map(fields.map((each) => [each.name, each])),
  restricted,
  stringsOnly: false,
});
const listOf = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));
const stored = (values) =>
  new Map(listOf(values).map((item) => [item.name, { ...item, type: 'string' }]));
const set = (rules, before, values, replace = false) =>
  planSet(rules, stored(before), { items: listOf(values), replace });
const refused = ({ rejections }) => rejections.map(({ name }) => name);

test("a value must have its field's type, and be on its list", () => {
  const rules = rulesOf([
    field('mass', { type: 'number' }),
    field('finish', { type: 'inline_controlled_list', choices: ['matt'] }),
  ]);
  expect(refused(set(rules, {}, { mass: '2', finish: 'matt', other: 'x' }))).toEqual([]);
  expect(refused(set(rules, {}, { mass: 'two', finish: 'Matt' }))).toEqual(['mass', 'finish']);
  const items = [{ name: 'mass', value: '2', type: 'string' }];
  expect(refused(planSet(rules, new Map(), { items, replace: false }))).toEqual(['mass']);
});

test('a required value cannot be emptied, replaced away or deleted', () => {
  const rules = rulesOf([field('owner', { required: true })]);
  const before = { owner: 'stores' };
  expect(refused(set(rules, before, { owner: '' }))).toEqual(['owner']);
  expect(refused(set(rules, before, { note: 'x' }, true))).toEqual(['owner']);
  expect(refused(planDelete(rules, stored(before), ['owner']))).toEqual(['owner']);
});

test('a value needs those that it depends on, for as long as it is there', () => {
  const rules = rulesOf([field('grade', { dependsOn: ['material'] })]);
  const both = { grade: 'A2', material: 'steel' };
  expect(refused(set(rules, {}, { grade: 'A2' }))).toEqual(['grade']);
  expect(refused(set(rules, {}, { grade: '' }))).toEqual([]);
  expect(refused(set(rules, {}, both))).toEqual([]);
  expect(refused(planDelete(rules, stored(both), ['material']))).toEqual(['grade']);
  expect(refused(planDelete(rules, stored(both), ['material', 'grade']))).toEqual([]);
});

test('defaults fill absent fields whose dependencies have values', () => {
  const rules = rulesOf([
    field('scale', { defaultValue: '1', dependsOn: ['unit'] }),
    field('unit', { defaultValue: 'mm', required: true }),
    field('grade', { defaultValue: 'A2', dependsOn: ['material'] }),
    field('note', { defaultValue: 'none' }),
  ]);
  expect(set(rules, {}, { note: '' })).toEqual({
    after: stored({ note: '', unit: 'mm', scale: '1' }),
    rejections: [],
  });
});

test('what a later schema finds wrong may stay or go, but not be written anew', () => {
  const rules = rulesOf([field('note')], true);
  const before = { legacy: 'old' };
  expect(refused(set(rules, before, { ...before, note: 'x' }, true))).toEqual([]);
  expect(refused(planDelete(rules, stored(before), ['legacy']))).toEqual([]);
  expect(refused(set(rules, before, { legacy: 'new', extra: 'x' }))).toEqual(['legacy', 'extra']);
});

test('whatever an owner holds, its required fields can be filled in one at a time', async () => {
  const names = ['a', 'b', 'c', 'd'];
  const definition = fc.record({
    required: fc.boolean(),
    type: fc.constantFrom('string', 'number'),
  });
  const schemas = fc.tuple(...names.map((name) => definition.map((more) => field(name, more))));
  const holdings = fc.dictionary(
    fc.constantFrom(...names, 'legacy'),
    fc.constantFrom('', 'x', '1'),
  );
  const property = fc.property(schemas, fc.boolean(), holdings, (fields, restricted, values) => {
    const rules = rulesOf(fields, restricted);
    let items = stored(values);
    for (const name of missingFields(rules, items)) {
      const plan = planSet(rules, items, { items: [{ name, value: '7' }], replace: false });
      expect(plan.rejections).toEqual([]);
      items = plan.after;
    }
    expect(missingFields(rules, items)).toEqual([]);
  });
  await fc.assert(property, { seed: 418, numRuns: 300 });
});
