import { describe, expect, test } from '@jest/globals';
import { columnMajor, fileOf, problemsOf, read } from './files.js';

test('builds a tree for each root, in file order, wherever parents are listed', () => {
  const nodes = [
    { node: 'b', parent_node: 'top', matrix: columnMajor(2), bomdata: { quantity: 4 } },
    { node: 'top', source: 'frame' },
    { node: 'spare' },
    { node: 'a', parent_node: 'top' },
  ];
  const sources = [
    { source: 'frame', storage: 'no' },
    { source: 'unused', storage: 'VAMS' },
    { source: 'bolt', storage: 'VAMS' },
    { source: 'bolt', storage: 'VAMS' },
  ];
  expect(read(fileOf(nodes, sources))).toStrictEqual({
    roots: [
      {
        id: 'top',
        source: 'frame',
        children: [
          {
            id: 'b',
            source: 'bolt',
            matrix: columnMajor(2),
            bomdata: expect.objectContaining({ quantity: 4 }),
            children: [],
          },
          { id: 'a', source: 'bolt', children: [] },
        ],
      },
      { id: 'spare', source: 'bolt', children: [] },
    ],
    storedSources: ['bolt'],
    nodeCount: 4,
    sourceCount: 3,
    matrixLayout: 'column-major',
    warnings: [],
  });
});

describe('node IDs', () => {
  /** Each argument is a node's ID and its parent's, as JSON text. */
  const shapeOf = (...nodes: [string, string][]) => {
    const list = nodes.map(([id, parent]) => `{"node":${id},"parent_node":${parent},"source":7}`);
    const { roots } = read(`{"sources":[{"source":"7"}],"scene":{"nodes":[${list.join()}]}}`);
    return roots.map(({ id, children }) => [id, ...children.map((child) => child.id)]);
  };

  test('a number and its digits are one ID', () => {
    expect(shapeOf(['1', 'null'], ['2', '"1"'], ['"3"', '1.0'], ['"01"', '1'])).toEqual([
      ['1', '2', '3', '01'],
    ]);
  });

  test('null and blank make a root, and 0 is an ID', () => {
    expect(shapeOf(['0', '""'], ['1', '0'], ['2', 'null'], ['3', '" "'])).toEqual([
      ['0', '1'],
      ['2'],
      ['3'],
    ]);
  });

  test('numbers that a double cannot tell apart stay apart', () => {
    const [even, odd] = ['9007199254740992', '9007199254740993'];
    expect(shapeOf([even, 'null'], [odd, 'null'], ['1.1', odd], ['1.10', `"${even}"`])).toEqual([
      [even, '1.10'],
      [odd, '1.1'],
    ]);
  });
});

describe('files as people save them', () => {
  const nodes = [
    { node: 'é1', source: 'Gehäuse' },
    { node: 2, source: 'Gehäuse', parent_node: 'é1', matrix: columnMajor(0.5) },
  ];
  const clean = JSON.stringify(
    { sources: [{ source: 'Gehäuse', storage: 'VAMS' }], scene: { nodes } },
    null,
    1,
  );
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');

  test.each<[string, string | Uint8Array]>([
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16LE', utf16],
    ['UTF-16BE without a mark', Buffer.from(clean, 'utf16le').swap16()],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['capital keys', clean.replaceAll(/"\w+":/g, (key) => key.toUpperCase())],
    ['camel case', clean.replace('parent_node', 'parentNode')],
    ['lower-case storage', clean.replace('VAMS', 'vams')],
    ['stray spaces', clean.replaceAll(/"([^"]+)"/g, '" $1\u00a0"')],
    ['decomposed letters', clean.replace('ä', 'a\u0308').replace('é', 'e\u0301')],
    ['numbers as strings', clean.replaceAll(/ ([\d.]+)(,?)$/gm, ' "$1"$2')],
  ])('%s', (_form, file) => {
    expect(file).not.toEqual(clean);
    expect(read(file)).toEqual(read(clean));
  });

  test('a guessed code page is a warning, and a named one is not', () => {
    const file = Buffer.from(clean, 'latin1');
    expect(read(file)).toMatchObject({
      storedSources: ['Gehäuse'],
      warnings: [expect.stringMatching(/windows-1252.*--encoding/)],
    });
    expect(read(file, { encoding: 'windows-1251' })).toMatchObject({
      storedSources: ['Gehдuse'],
      warnings: [],
    });
    expect(problemsOf(file, { encoding: 'utf-8' })).toEqual(['The file is not valid utf-8 text']);
  });
});

test.each([
  ['S3', '"S3"'],
  [true, 'true'],
  [undefined, 'missing'],
])('storage %s is not stored, with a warning', (storage, shown) => {
  expect(read(fileOf([{ node: 1 }], [{ source: 'bolt', storage }]))).toMatchObject({
    storedSources: [],
    warnings: [`Source "bolt" gets no geometry: its "storage" is ${shown}, not "VAMS" or "no"`],
  });
});

test('an unknown node field is named once', () => {
  const { warnings } = read(fileOf([1, 2].map((node) => ({ node, parent: 1 }))));
  expect(warnings).toEqual(['The node field "parent" is unknown and was ignored']);
});

test('names of built-in properties are ordinary', () => {
  const nodes = [{ node: '__proto__', source: 'constructor' }];
  const bom = read(fileOf(nodes, [{ source: 'constructor', storage: 'VAMS' }]));
  expect(bom).toMatchObject({
    roots: nodes.map(({ node }) => ({ id: node })),
    storedSources: ['constructor'],
  });
});

test('reads a chain of 100,000 nodes', () => {
  const nodes = Array.from({ length: 100_000 }, (_, node) => ({
    node,
    parent_node: node < 99_999 ? node + 1 : null,
  }));
  let depth = 0;
  for (let [node] = read(fileOf(nodes)).roots; node; [node] = node.children) depth++;
  expect(depth).toBe(100_000);
});
