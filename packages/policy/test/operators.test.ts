import { expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import { checkCondition, Policy } from '../src/index.js';
import { noise, pattern, text } from './arbitraries.js';
import { OPERATOR_CASES } from './operator-cases.js';
import { all, allow, where } from './rules.js';

async function matcher(field: string, operator: string, ...values: string[]) {
  const condition = all(where(field, operator, ...values));
  expect(checkCondition('asset', condition)).toEqual([]);
  const policy = await Policy.of(allow('GET', 'asset', condition));
  return (value?: string | string[]) => policy.decide('asset', 'GET', { [field]: value }).allowed;
}

test.each(OPERATOR_CASES)('%s %s %j', async (field, operator, values, matching, others) => {
  const matches = await matcher(field, operator, ...values);
  expect([...matching, ...others].filter(matches)).toEqual(matching);
});

test('a pattern that would keep a backtracking engine busy for years gets its answer', async () => {
  const matches = await matcher('assetName', 'equals', '(a+)+[bc]');
  expect(matches(`${'a'.repeat(20_000)}!`)).toBe(false);
});

test('a NUL in a request does not slip past a negated shorthand', async () => {
  expect((await matcher('assetName', 'equals', '\\S\\W\\D.'))('\0\0\0\0')).toBe(true);
});

test("patterns mean what they do to JavaScript's RegExp", async () => {
  const operator = fc.constantFrom(
    ['equals', '^', '$'],
    ['contains', '', ''],
    ['starts_with', '^', ''],
    ['ends_with', '', '$'],
  );
  // JavaScript's \s reaches past ASCII.
  const subject = text.filter((each) => !each.includes('\u00a0'));
  const subjects = fc.array(subject, { minLength: 20, maxLength: 20 });
  await fc.assert(
    fc.property(operator, pattern, subjects, async ([name, start, end], source, texts) => {
      const expected = new RegExp(`${start}(?:${source})${end}`, 'su');
      const matches = await matcher('assetName', name, source);
      expect(texts.filter(matches)).toEqual(texts.filter((each) => expected.test(each)));
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test('any value is either usable or refused in our own words', async () => {
  await fc.assert(
    fc.property(noise, (source) => {
      const problems = checkCondition('tag', all(where('tagName', 'equals', source)));
      expect(problems.join()).toMatch(/^$|^The pattern .* is refused: (?!error parsing|Cannot)/);
    }),
    { seed: 2, numRuns: 3000 },
  );
});
