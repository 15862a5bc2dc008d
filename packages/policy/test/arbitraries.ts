import * as fc from 'fast-check';

/** Few enough that patterns often match, and each one a trap for some engine or collation. */
const CHARACTERS = Array.from('aaabbAB1_% \n-.\\]:éÉıß٣\u00a0\u0301😀');

const character = fc.constantFrom(...CHARACTERS);
export const text = fc.string({ unit: character, maxLength: 4 });
export const nonEmptyText = fc.string({ unit: character, minLength: 1, maxLength: 2 });

const literal = character.map((each) => each.replace(/[.\\\]]/, '\\$&'));
const shorthand = fc.constantFrom('\\d', '\\D', '\\w', '\\W', '\\s', '\\S', '\\n');
const member = fc.oneof(
  literal.map((each) => each.replace('-', '\\-')),
  shorthand,
  fc.constantFrom('a-b', 'A-a', 'a-é', 'é-😀', '0-9'),
);
const set = fc
  .tuple(fc.constantFrom('', '^'), fc.array(member, { minLength: 1, maxLength: 3 }))
  .map(([negation, members]) => `[${negation}${members.join('')}]`);
const quantifier = fc.constantFrom('*', '+', '?', '*?', '+?', '{0}', '{2}', '{0,2}', '{2,}');

function branches(term: fc.Arbitrary<string>) {
  const sequence = fc.array(term, { maxLength: 3 }).map((terms) => terms.join(''));
  return fc.array(sequence, { minLength: 1, maxLength: 2 }).map((each) => each.join('|'));
}

function termOf(depth: number, anchors: boolean): fc.Arbitrary<string> {
  const group = (withAnchors: boolean) =>
    depth === 0 ? [] : [branches(termOf(depth - 1, withAnchors)).map((inner) => `(${inner})`)];
  const atom = fc.oneof(literal, fc.constant('.'), shorthand, set, ...group(false));
  return fc.oneof(
    { arbitrary: literal, weight: 4 },
    { arbitrary: fc.constantFrom('.*', ...(anchors ? ['^', '$'] : [])), weight: 2 },
    atom,
    fc.tuple(atom, quantifier).map((parts) => parts.join('')),
    ...group(anchors),
  );
}

/** Patterns of the supported subset, which JavaScript's RegExp also reads. */
export const pattern = branches(termOf(2, true)).filter((source) => source !== '');

/** Mostly not patterns at all. */
export const noise = fc.string({
  unit: fc.constantFrom(...Array.from('ab1,:=-^$.|?*+()[]{}\\d😀')),
  minLength: 1,
  maxLength: 7,
});
