import { PerspectiveCamera, Vector2, Vector3 } from 'three';
import { chooseNodes } from '../../src/visualizerPlugin/site/clouds/chooseNodes.ts';
import { addChild, boxOf, emptyNode } from '../../src/visualizerPlugin/site/clouds/octree.ts';

const NO_LIMIT = { points: Infinity, bytes: Infinity };

/** Flat ground, 128 m square, in five levels. The root's points lie a metre apart. */
function ground() {
  const root = emptyNode(boxOf([0, 0, 0], [128, 128, 128]), 1);
  const nodes = [root];
  for (const node of nodes) {
    Object.assign(node, { count: 10_000, bytes: 200_000 });
    if (node.spacing > 1 / 16) nodes.push(...[0, 2, 4, 6].map((octant) => addChild(node, octant)));
  }
  return { root, bounds: boxOf([0, 0, 0], [128, 128, 0]), count: 10_000 * nodes.length };
}

/** Straight down. A metre at a distance of 500 m is one pixel. */
function from(x, y, z) {
  const camera = new PerspectiveCamera(90, 1, 0.1, 10_000);
  camera.position.set(x, y, z);
  camera.updateMatrixWorld();
  return { camera, size: new Vector2(1000, 1000) };
}

const choose = (sight, budget) => chooseNodes([ground()], sight, { ...NO_LIMIT, ...budget })[0];

test('each halving of the distance adds a level', () => {
  const counts = [500, 250, 125].map((height) => choose(from(64, 64, height)).length);
  expect(counts).toEqual([1, 1 + 4, 1 + 4 + 16]);
});

test('only what is in sight is chosen', () => {
  const nodes = choose(from(4, 4, 2));
  expect(nodes.map(({ spacing }) => 1 / spacing)).toEqual([1, 2, 4, 8, 16]);
  expect(nodes.every(({ box }) => box.containsPoint(new Vector3(4, 4, 0)))).toBe(true);
  expect(choose(from(1000, 4, 2))).toEqual([]);
});

test('the budgets of points and of bytes are spent on the coarsest nodes', () => {
  const spacings = (budget) => choose(from(64, 64, 70), budget).map(({ spacing }) => spacing);
  expect(spacings({ points: 65_000 })).toEqual([1, 0.5, 0.5, 0.5, 0.5, 0.25]);
  expect(spacings({ bytes: 700_000 })).toEqual([1, 0.5, 0.5]);
});

test('clouds share one budget', () => {
  const budget = { ...NO_LIMIT, points: 100_000 };
  const chosen = chooseNodes([ground(), ground()], from(64, 64, 70), budget);
  expect(chosen.map(({ length }) => length)).toEqual([5, 5]);
});
