import { SearchField, SearchOperator } from '@vams/contracts';
import * as fc from 'fast-check';
import { parseLucene } from '../src/dialects/search/lucene.js';
import { parseMetadataQuery } from '../src/dialects/search/metadata-query.js';

const SEEDED = { seed: 20_260_101, numRuns: 500 };
const parse = (text) => parseLucene(text, 'filter');

/** Whether a clause of bare terms holds for a text that has just these words. */
function holds(clause, words) {
  if (clause.all) return clause.all.clauses.every((each) => holds(each, words));
  if (clause.any) return clause.any.clauses.some((each) => holds(each, words));
  return clause.not ? !holds(clause.not, words) : words.includes(clause.text);
}

const WORDS = ['a', 'b', 'ANDROID', 'ORDER', 'NOTE'];

/** A formula as text with no more parentheses than it needs, beside its truth. */
const { formula } = fc.letrec((tie) => {
  const within = (inner, rank) => (inner.rank < rank ? `(${inner.text})` : inner.text);
  const binary = (signs, rank, combine) =>
    fc.tuple(tie('formula'), fc.constantFrom(...signs), tie('formula')).map(([a, sign, b]) => ({
      rank,
      text: `${within(a, rank)} ${sign} ${within(b, rank)}`,
      truth: (words) => combine(a.truth(words), b.truth(words)),
    }));
  return {
    formula: fc.oneof(
      { maxDepth: 5 },
      fc
        .constantFrom(...WORDS)
        .map((text) => ({ rank: 3, text, truth: (words) => words.includes(text) })),
      binary(['OR', '||'], 0, (a, b) => a || b),
      binary(['AND', '&&'], 1, (a, b) => a && b),
      fc.tuple(fc.constantFrom('NOT ', '!', '-'), tie('formula')).map(([sign, inner]) => ({
        rank: 2,
        text: sign + within(inner, 2),
        truth: (words) => !inner.truth(words),
      })),
    ),
  };
});

test('NOT binds before AND, and AND before OR', async () => {
  await fc.assert(
    fc.property(formula, fc.subarray(WORDS), ({ text, truth }, words) => {
      expect(holds(parse(text), words)).toBe(truth(words));
    }),
    SEEDED,
  );
});

test('any text can be written in quotes, or with backslashes', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), fc.string(), (start, end) => {
      const text = start + end;
      const quoted = `"${text.replaceAll(/["\\]/g, '\\$&')}"`;
      for (const written of [quoted, text.replaceAll(/./gsu, '\\$&')]) {
        const { pattern } = parse(`str_key:${written}`).match;
        expect(pattern.replaceAll(/\\(.)/gs, '$1')).toBe(text);
        expect(pattern.replaceAll(/\\./gs, '')).not.toMatch(/[*?]/);
      }
    }),
    SEEDED,
  );
});

test('any jumble is either read, or refused with its place', async () => {
  const pieces = `( ) [ ] { } " \\ : * ? - + ! ~ ^ < >= AND OR NOT TO && x 1 2025-01-31 MD_a:
    str_key: num_filesize: date_lastmodified: bool_archived: _exists_:`.split(/\s+/);
  await fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces, ' ', ' ', ' ')), (parts) => {
      let outcome = 'read';
      try {
        parse(parts.join(''));
      } catch (error) {
        outcome = `${error.code} ${error.message}`;
      }
      expect(outcome).toMatch(/^(read$|INVALID_SEARCH filter, at (character \d+|its end))/);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test.each([
  ['a b', [['a'], ['b']], [[]]],
  ['a NOT b', [['a']], [['a', 'b'], []]],
  ['+a b -c', [['a'], ['a', 'b']], [['b'], ['a', 'c']]],
  ['a (NOT b)', [['a', 'b'], []], [['b']]],
  ['*:*', [[]], []],
])('%s has the meaning that Lucene gives it', (text, accepted, refused) => {
  const truths = [...accepted, ...refused].map((words) => holds(parse(text), words));
  expect(truths).toEqual([...accepted.map(() => true), ...refused.map(() => false)]);
});

test('a day in a range stands for all of its time', () => {
  expect(parse('date_lastmodified:{2025-01-01 TO 2025-01-31]').comparison).toEqual({
    field: SearchField.MODIFIED_AT,
    bounds: [
      { operator: SearchOperator.GT, value: '2025-01-01T23:59:59.999Z' },
      { operator: SearchOperator.LTE, value: '2025-01-31T23:59:59.999Z' },
    ],
  });
});

test.each([
  ['a AND colour:red', 'character 7 ("colour:red"): there is no field "colour"'],
  ['a AND (b OR c', 'character 7 ("(b OR c"): this "(" is never closed'],
  ['a) b', 'character 2 (") b"): this ")" closes nothing'],
  ['str_key:"a b', 'character 9 ("\\"a b"): this quotation mark is never closed'],
  ['a AND', 'its end: a value is missing'],
  ['a OR OR b', 'character 6 ("OR b"): a value is missing'],
  ['num_filesize:[1 9]', 'character 17 ("9]"): a range needs TO'],
  ['num_filesize:>big', 'character 15 ("big"): "big" is not a whole number'],
  ['date_lastmodified:2025-02-30', '"2025-02-30" is not a date'],
  ['bool_archived:maybe', '"maybe" is neither true nor false'],
  ['pump~2', 'character 5 ("~2"): fuzzy terms (~) and boosts (^) are not supported'],
  ['('.repeat(5000), 'parentheses nest over 12 deep'],
  ['a*'.repeat(21), 'more than 20 wildcards'],
])('the fault in filter %# is named', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('a metadata query keeps spaces, colons and quoted operators in its values', () => {
  const pair = (name, pattern) => ({ metadata: { key: { names: [name] }, pattern, bounds: [] } });
  const text = 'Part Number:AB 12 AND at:12:30 OR note:"this OR th*t" AND bore:2"';
  expect(parseMetadataQuery(text, 'both').any.clauses.map(({ all }) => all.clauses)).toEqual([
    [pair('Part Number', 'AB 12'), pair('at', '12:30')],
    [pair('note', 'this OR th\\*t'), pair('bore', '2"')],
  ]);
});
