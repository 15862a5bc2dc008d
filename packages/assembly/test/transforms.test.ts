import * as fc from 'fast-check';
import { mat4 } from 'gl-matrix';
import { boxCorners, boxModel } from '#test/gltf/build';
import {
  deviation,
  multiply,
  rotation,
  scaling,
  transformed,
  translation,
  worldVertices,
} from '#test/gltf/geometry';
import { nodeNamed } from '#test/gltf/read';
import { buildValid, glbPart, problemsOf } from './support.js';

const box = glbPart(boxModel());
const placed = (matrix) => ({ name: 'placed', matrix, parts: [box] });
const SHEAR = [1, 0, 0, 0, 0.5, 1, 0, 0, 0, 0.25, 1, 0, 4, 5, 6, 1];

async function deviationUnder(matrix) {
  const node = nodeNamed(await (await buildValid(placed(matrix))).read(), 'placed');
  return deviation(worldVertices(node), transformed(matrix, boxCorners()));
}

test('a parent scaled (2, 1, 1) stretches a child turned by 45°', async () => {
  const root = {
    name: 'root',
    matrix: scaling(2, 1, 1),
    children: [placed(rotation(45, [0, 0, 1]))],
  };
  const vertices = worldVertices(nodeNamed(await (await buildValid(root)).read(), 'root'));
  const [x, y] = [Math.SQRT2, Math.SQRT1_2];
  const base = [
    [0, 0, 0],
    [x, y, 0],
    [-x, y, 0],
    [0, 2 * y, 0],
  ];
  expect(deviation(vertices.slice(0, 4), base)).toBeLessThan(1e-15);
});

test('a sheared node gets an unnamed parent, and has the whole matrix itself', async () => {
  const result = await buildValid(placed(SHEAR));
  expect(result.json.nodes.map(({ name }) => name)).toEqual([undefined, 'placed', 'box']);
  const world = nodeNamed(await result.read(), 'placed').getWorldMatrix();
  for (const [at, value] of SHEAR.entries()) expect(world[at]).toBeCloseTo(value, 13);
});

test.each([
  ['a mirror', scaling(-1, 1, 1)],
  ['a mirrored shear', multiply(SHEAR, scaling(1, -1, 1))],
  ['inches to millimetres', multiply(rotation(33, [1, 2, 3]), scaling(25.4, 25.4, 25.4))],
  ['a half turn, scaled up', multiply(rotation(180, [1, 1, 0]), scaling(1000, -1000, 1000))],
  ['a very small scale', multiply(rotation(70, [3, 2, 1]), scaling(1e-20, 1e-20, 1e-20))],
  ['a thin shear', multiply(scaling(1e4, 1, 1e-4), SHEAR)],
])('%s gives valid glTF of the right shape', async (_name, matrix) => {
  expect(await deviationUnder(matrix)).toBeLessThan(1e-12);
});

test('an identity is left out, and a translation keeps every digit', async () => {
  const far = translation(6378137.123456789, -1e-9, 0.1 + 0.2);
  const { json } = await buildValid({
    name: 'root',
    matrix: scaling(1, 1, 1),
    children: [placed(far)],
  });
  expect(json.nodes[0]).toEqual({ name: 'root', children: [1] });
  expect(json.nodes[1].matrix).toEqual(far);
});

test('noise in the last row is cleaned away', async () => {
  const matrix = translation(1, 2, 3);
  const { json } = await buildValid(placed(matrix.with(3, 1e-17).with(15, 0.99999994)));
  expect(json.nodes[0].matrix).toEqual(matrix);
});

const hundredths = (limit) =>
  fc.integer({ min: -100 * limit, max: 100 * limit }).map((n) => n / 100);
const turn = fc
  .tuple(hundredths(180), hundredths(1), hundredths(1))
  .map(([degrees, x, y]) => rotation(degrees, [x, y, 0.3]));

test.each([4, 5, 6, 9])(
  'matrices rounded to %i decimals are valid and kept exactly',
  async (decimals) => {
    const samples = await fc.sample(
      fc.tuple(turn, fc.constantFrom(0.001, 1, 1, 2, 25.4), hundredths(5000)),
      {
        seed: decimals,
        numRuns: 500,
      },
    );
    const children = samples.map(([turned, scale, x], at) => ({
      name: `use ${at}`,
      matrix: multiply(translation(x, 0, 0), turned, scaling(scale, scale, scale)).map((value) =>
        Number(value.toFixed(decimals)),
      ),
    }));
    const { json } = await buildValid({ name: 'root', children });

    // Readers that decompose a matrix round it again, so the judge here is the file's own numbers.
    const local = ({
      matrix,
      rotation: r = [0, 0, 0, 1],
      translation: t = [0, 0, 0],
      scale = [1, 1, 1],
    }) => matrix ?? mat4.fromRotationTranslationScale([], r, t, scale);
    for (const [at, index] of json.nodes[0].children.entries()) {
      const node = json.nodes[index];
      const world = node.name
        ? local(node)
        : multiply(local(node), local(json.nodes[node.children[0]]));
      const { matrix } = children[at];
      const shape = (own) => transformed(own.with(12, 0), boxCorners());
      expect(world[12]).toBe(matrix[12] + 0);
      expect(deviation(shape(world), shape(matrix))).toBeLessThan(2e-7);
    }
  },
);

test('random trees put every vertex where the matrices say', async () => {
  const affine = fc
    .array(hundredths(3), { minLength: 16, maxLength: 16 })
    .map((values) => values.map((value, at) => (at % 4 < 3 ? value : Number(at === 15))))
    .filter((matrix) => Math.abs(mat4.determinant(matrix)) > 0.01);
  const sizes = [
    [1, 1, 1],
    [1, 2, 3],
  ];
  const parts = sizes.map((size) => glbPart(boxModel({ size })));
  const tree = (depth) =>
    fc.record({
      name: fc.string({ unit: 'grapheme' }),
      matrix: fc.oneof(affine, turn),
      parts: fc.array(fc.constantFrom(...parts), { minLength: depth === 3 ? 1 : 0, maxLength: 2 }),
      children: depth === 0 ? fc.constant([]) : fc.array(tree(depth - 1), { maxLength: 3 }),
    });
  const expected = (node) =>
    transformed(node.matrix, [
      ...node.parts.flatMap((part) => boxCorners(sizes[parts.indexOf(part)])),
      ...node.children.flatMap(expected),
    ]);

  const property = fc.asyncProperty(tree(3), async (root) => {
    const document = await (await buildValid(root)).read();
    const vertices = worldVertices(document.getRoot().getDefaultScene());
    expect(deviation(vertices, expected(root))).toBeLessThan(1e-9);
  });
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

test.each([
  ['is singular', scaling(1, 0, 1)],
  ['is singular', [1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0, 0, 0, 0, 1]],
  ['is projective: the last row is [0.5, 0, 0, 1]', scaling(1, 1, 1).with(3, 0.5)],
  ['is projective: the last row is [0, 0, 0, 2]', scaling(1, 1, 1).with(15, 2)],
  ['must be 16 finite numbers', translation(NaN, 0, 0)],
  ['must be 16 finite numbers', translation(1e300, 0, 0)],
  ['must be 16 finite numbers', translation('1', 0, 0)],
  ['must be 16 finite numbers', [1, 0, 0]],
])('refuses by name a node whose matrix %s', async (reason, matrix) => {
  expect(await problemsOf(placed(matrix))).toEqual([
    expect.stringContaining(`Node "placed": its matrix ${reason}`),
  ]);
});
