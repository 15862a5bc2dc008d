import { expect, test } from '@jest/globals';
import { checkCondition } from '../src/index.js';
import { all, where } from './rules.js';

test.each([
  ['*', '"*" has nothing to repeat (".*" matches any text)'],
  ['a**', '"*" has nothing to repeat'],
  ['(a', '"(" is never closed'],
  ['a)|(b', '")" closes nothing'],
  ['[a', '"[" is never closed'],
  ['a\\', 'lone backslash'],
  ['[z-a]', 'z-a is not a range'],
  ['[\\d-x]', '\\d-x is not a range'],
  ['a{,3}', '"{" opens no repetition'],
  ['{{DATABASE_ID}}', '"{" opens no repetition'],
  ['a{3,2}', '{3,2} counts backwards'],
  ['a{256}', '{256} counts past 255'],
  ['a{1,256}', '{1,256} counts past 255'],
  ['(a{40}){40}', 'complexity is 1600 and the limit is 500'],
  ['a?'.repeat(46), 'complexity is 506'],
  ['(^|$)'.repeat(9), 'complexity is 540'],
  [`${'('.repeat(21)}a${')'.repeat(21)}`, 'nest more than 20 deep'],
  ['(^a)*', 'cannot be repeated'],
  ['a++', 'possessive quantifier'],
  ['\\bword', 'word boundary \\b'],
  ['(a)\\1', 'backreference \\1'],
  ['\\p{L}', 'Unicode property \\p'],
  ['\\x41', 'character code \\x'],
  ['\\Aa', 'anchor \\A'],
  ['\\Qa', 'escape \\Q'],
  ['(?i)a', 'inline flag (?i)'],
  ['a(?!b)', 'lookahead (?!'],
  ['(?<=a)b', 'lookbehind (?<='],
  ['(?P<name>a)', 'named group'],
  ['(?>a)', 'group (?>'],
  ['[[:alpha:]]', 'POSIX class [:alpha:]'],
  ['', 'empty value'],
  ['a\0', 'NUL'],
  ['\ud83d', 'half a surrogate pair'],
  ['a'.repeat(1001), '1001 characters; the limit is 1000'],
])('refuses pattern %#', (value, words) => {
  expect(checkCondition('asset', all(where('assetName', 'equals', value)))).toEqual([
    expect.stringContaining(words),
  ]);
});

test('names every bad criterion of both lists', () => {
  const condition = {
    all: [where('assetName', 'equals', 'a'), where('tagName', 'equals', 'a')],
    any: [where('tags', 'like', 'a'), where('tags', 'equals')],
  };
  expect(checkCondition('asset', condition)).toEqual([
    'Unknown field "tagName"; use one of databaseId, assetName, assetType, tags',
    expect.stringMatching(/^Unknown operator "like"; use one of equals, /),
    'The criterion on tags has no value',
  ]);
});

test.each(['folder', 'Asset', '__proto__'])('refuses the object type %s', (objectType) => {
  expect(checkCondition(objectType, all(where('databaseId', 'equals', 'a')))).toEqual([
    expect.stringContaining(`Unknown object type "${objectType}"`),
  ]);
});

test('needs a criterion', () => {
  expect(checkCondition('job', all())).toEqual(['A constraint needs at least one criterion']);
});
