import { expect, test } from '@jest/globals';
import { fileOf, problemsOf, read } from './files.js';

test('names every culprit at once', () => {
  const nodes = [
    { node: 1 },
    { node: '1' },
    { node: 2, parent_node: 9, source: 'nut' },
    { node: 3, parent_node: 9, source: 'nut', matrix: [1] },
    { node: 'below', parent_node: 'x' },
    { node: 'x', parent_node: 'y' },
    { node: 'y', parent_node: 'x' },
    { node: 'self', parent_node: 'self' },
  ];
  const sources = [
    { source: 'bolt', storage: 'VAMS' },
    { source: 'bolt ', storage: 'no' },
  ];
  expect(problemsOf(fileOf(nodes, sources))).toEqual([
    'Source "bolt" is listed both as stored in VAMS and as not stored',
    'Duplicate node "1": scene.nodes[0] and scene.nodes[1]',
    'The matrix of node "3" must be 16 numbers or four lists of four, but is a list of 1',
    'Unknown source "nut" of nodes "2", "3": it is not in "sources"',
    'Unknown parent "9" of nodes "2", "3"',
    'Cycle: nodes "x", "y" are their own ancestors',
    'Cycle: node "self" is its own parent',
  ]);
  expect(() => read(fileOf(nodes, sources))).toThrow(/not valid:\n- Source[^]*\n- Cycle/);
});

test.each([
  [' \n', 'The file is empty'],
  ['[]', 'must hold an object with "sources" and "scene", not a list of 0'],
  ['{"scene":{"nodes":[{}]}}', '"sources" must be a list, but is missing'],
  ['{"sources":[],"scene":{"nodes":{}}}', '"scene.nodes" must be a list, but is an object'],
  ['{"sources":[],"scene":null}', '"scene.nodes" must be a list, but is missing'],
  [fileOf([]), '"scene.nodes" is empty'],
  ['{"sources":[],"scene":{"nodes":[null]}}', 'scene.nodes[0] must be an object, but is null'],
  [
    fileOf([{ node: 1 }], [{ source: 'bolt' }, 'nut']),
    'sources[1] must be an object, but is "nut"',
  ],
  [fileOf([{}]), '"node" of scene.nodes[0] must be a name or a number, but is missing'],
  [fileOf([{ node: 'a\0' }]), 'but is "a\\u0000"'],
  [fileOf([{ node: 1, source: ' ' }]), '"source" of node "1" must be a name or a number'],
  [fileOf([{ node: 1, source: 'bo\u200blt' }]), 'Unknown source "bo\\u200blt"'],
  [fileOf([{ node: 1, parent_node: false }]), '"parent_node" of node "1" must be a name'],
  [fileOf([{ node: 1, Node: 2 }]), 'scene.nodes[0] has "node" twice, once as "Node"'],
])('wrong shape: %s', (file, words) => {
  expect(problemsOf(file)).toEqual([expect.stringContaining(words)]);
});

test.each([
  ['{\n  "a": [1,]\n}', 'line 2, column 11: expected a value, found "]"'],
  ['{\r\n"a": 1\r\n"b": 2}', 'line 3, column 1: expected a comma'],
  ['{"a": NaN}', 'line 1, column 7: expected JSON, found "NaN"'],
  ['{ // parts\n}', 'line 1, column 3: JSON has no comments'],
  ['{"a": "C:\\parts"}', 'line 1, column 7: a backslash in a string must be doubled'],
  ['{"a": [1', 'line 1, column 9: expected "]", found the end of the file'],
  ['{}\n{}', 'line 2, column 1: expected the end of the file'],
])('malformed JSON: %j', (file, words) => {
  expect(problemsOf(file)).toEqual([expect.stringContaining(`Malformed JSON at ${words}`)]);
});

test('nesting too deep for the stack is still a plain refusal', () => {
  const open = '['.repeat(100_000);
  expect(problemsOf(open)).toEqual([expect.stringContaining('Malformed JSON')]);
  const deep = fileOf([{ node: 1.5, bomdata: 0 }]).replace(':0', `:${open}${']'.repeat(100_000)}`);
  expect(problemsOf(deep)).toEqual(['The JSON is nested too deeply']);
});

test('a flood of one fault is cut short and hides no other', () => {
  const nodes = Array.from({ length: 1000 }, (_, node) => ({
    node,
    parent_node: (node + 1) % 1000,
    matrix: 'x'.repeat(1000),
  }));
  const problems = problemsOf(fileOf(nodes));
  expect(problems.slice(50)).toEqual([
    'and 950 more bad matrices',
    expect.stringMatching(/^Cycle: nodes "0", "1", .* "19" and 980 more /),
  ]);
  expect(problems[0]!.length).toBeLessThan(400);
});

test('refuses more than a million nodes', () => {
  expect(problemsOf(`{"sources":[],"scene":{"nodes":[${'0,'.repeat(1_000_000)}0]}}`)).toEqual([
    '"scene.nodes" has 1000001 entries; the limit is 1000000',
  ]);
});
