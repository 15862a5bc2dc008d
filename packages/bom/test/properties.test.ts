import { expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import { mat4 } from 'gl-matrix';
import type { BomNode } from '../src/index.js';
import { columnMajor, fileOf, problemsOf, read } from './files.js';

test('any set of parents gives either its forest or exactly the nodes on its cycles', async () => {
  const parentLists = fc
    .integer({ min: 1, max: 12 })
    .chain((n) => fc.array(fc.option(fc.nat(n - 1), { freq: 3 }), { minLength: n, maxLength: n }));
  const edgesOf = (node: BomNode, parent: number | null): [number, number | null][] => [
    [Number(node.id), parent],
    ...node.children.flatMap((child) => edgesOf(child, Number(node.id))),
  ];
  await fc.assert(
    fc.property(parentLists, (parents) => {
      const file = fileOf(parents.map((parent_node, node) => ({ node, parent_node })));
      const onCycles = [...parents.keys()].filter((start) => {
        let node: number | null = start;
        return parents.some(() => (node = node === null ? null : parents[node]!) === start);
      });
      const blamed = problemsOf(file).join().match(/\d+/g) ?? [];
      expect(blamed.map(Number).sort((a, b) => a - b)).toEqual(onCycles);
      if (onCycles.length > 0) return;
      const edges = read(file).roots.flatMap((root) => edgesOf(root, null));
      expect(edges.sort(([a], [b]) => a - b)).toEqual([...parents.entries()]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('affine matrices come out the same from either layout', async () => {
  const cell = fc.integer({ min: -4000, max: 4000 }).map((n) => n / 8);
  const affine = fc
    .array(cell, { minLength: 15, maxLength: 15 })
    .map((cells) => [...cells.map((each, index) => (index % 4 === 3 ? 0 : each)), 1]);
  await fc.assert(
    fc.property(fc.array(affine), fc.boolean(), (others, transposed) => {
      const matrices = [...others, columnMajor(1)];
      const written = transposed ? matrices.map((each) => mat4.transpose([], each)) : matrices;
      const bom = read(fileOf(written.map((matrix, node) => ({ node, matrix }))));
      expect(bom.roots.map(({ matrix }) => matrix)).toEqual(matrices);
    }),
    { seed: 2 },
  );
});

test('any JSON in any field is read or refused, and never crashes', async () => {
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('bolt', 1, columnMajor(1)));
  const node = fc.dictionary(fc.constantFrom('node', 'source', 'parent_node', 'matrix'), value);
  const source = fc.oneof(value, fc.record({ source: value, storage: value }));
  await fc.assert(
    fc.property(fc.array(node), fc.array(source), (nodes, sources) => {
      expect(() => problemsOf(fileOf(nodes, sources))).not.toThrow();
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('whatever JSON.parse refuses gets a line and a column', async () => {
  const valid = JSON.stringify(JSON.parse(fileOf([{ node: -1.5e21, matrix: null }])), null, 1);
  const insertion = fc.constantFrom('', ...Array.from(',:"\'\\{}[]0-.e/\t\n\v\u00a0\u2028\ufeff“'));
  await fc.assert(
    fc.property(
      fc.integer({ min: 1, max: valid.length }),
      fc.nat(2),
      insertion,
      (at, cut, text) => {
        const file = valid.slice(0, at) + text + valid.slice(at + cut);
        expect(/^Malformed JSON at line \d+, column \d+/.test(problemsOf(file).join())).toBe(
          !isJson(file),
        );
      },
    ),
    { seed: 4, numRuns: 2000 },
  );
});

function isJson(text: string) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
