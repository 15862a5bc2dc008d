import { boxModel, Model } from '#test/gltf/build';
import { translation } from '#test/gltf/geometry';
import { nodesNamed } from '#test/gltf/read';
import { assemble } from '../src/index.js';
import { build, buildValid, glbPart, partOf, problemsOf, rootOf } from './support.js';

const box = glbPart(boxModel());

function doubled(levels, leaf) {
  let node = leaf;
  for (let level = 0; level < levels; level++) node = { name: 'pair', children: [node, node] };
  return node;
}

test('5,000 uses of one part give 5,000 named nodes and one copy of its geometry', async () => {
  const children = Array.from({ length: 5000 }, (_, use) => ({
    name: 'Bolt',
    matrix: translation(use + 1, 0, 0),
    extras: { use },
    parts: [box],
  }));
  const result = await buildValid({ name: 'root', children });
  const bolts = nodesNamed(await result.read(), 'Bolt');
  expect(bolts.map((bolt) => [bolt.getExtras(), bolt.getMatrix()])).toEqual(
    children.map(({ extras, matrix }) => [extras, matrix]),
  );
  expect(result.binary).toEqual(boxModel().binary);
  expect(result.json.meshes).toHaveLength(1);
  expect(result.counts).toEqual({ nodes: 10_001, placements: 5000, parts: 1 });
});

test('a tree without parts is a valid GLB without a binary chunk', async () => {
  const { json, binary } = await buildValid({ name: 'Ünï "沒"\n', children: [{ name: '' }] });
  expect(json.nodes).toEqual([{ name: 'Ünï "沒"\n', children: [1] }, { name: '' }]);
  expect(binary).toHaveLength(0);
});

test('a node object used twice is placed twice', async () => {
  const { counts } = await buildValid(doubled(3, { name: 'leaf', parts: [box] }));
  expect(counts).toEqual({ nodes: 7 + 8 + 8, placements: 8, parts: 1 });
});

test('a chain of 100,000 nodes, in the tree and in a part, does not overflow the stack', async () => {
  const model = new Model();
  model.json.nodes = Array.from({ length: 100_000 }, (_, at) => (at ? { children: [at - 1] } : {}));
  let root = rootOf(glbPart(model));
  for (let level = 1; level < 100_000; level++) root = { name: 'link', children: [root] };

  const { nodes } = (await build(root)).json;
  let depth = 0;
  for (let node = nodes[0]; node; node = nodes[node.children?.[0]]) depth++;
  expect(depth).toBe(200_000);
});

test('a tree that expands past the node limit is refused without expanding it', async () => {
  expect(await problemsOf(doubled(40, { name: 'leaf' }))).toEqual([
    `Node "pair": it expands to ${2 ** 41 - 1} nodes; the limit is 5000000`,
  ]);
});

test('JSON too long to hold is produced again, to the stated size', async () => {
  const extras = { note: 'é'.repeat(300_000) };
  const { json } = await build(doubled(7, { name: 'leaf', extras, parts: [box] }));
  expect(json.nodes.filter((node) => node.extras?.note === extras.note)).toHaveLength(128);
});

test('every culprit is named at once', async () => {
  const loop = { name: 'Loop', children: [] };
  loop.children.push({ name: 'Inner', children: [loop] });
  const extras = {};
  extras.self = extras;
  const children = [
    loop,
    { name: 'Flat', matrix: Array(16).fill(0).with(15, 1) },
    { name: 'Endless', extras, parts: [partOf({ '/a.glb': '' }), box] },
    rootOf({ ...box, label: 'Gone', path: '/gone.glb' }),
  ];
  expect(await problemsOf({ name: 'root', children })).toEqual([
    'Node "Loop": it contains itself, below "Inner"',
    expect.stringContaining('Node "Flat": its matrix is singular'),
    'Node "Endless": its extras are nested more than 256 levels deep',
    'a.glb: the file is empty',
    'Gone: there is no file "/gone.glb"',
  ]);
});

test('progress counts the parts', async () => {
  const calls = [];
  await assemble(rootOf(box, glbPart(boxModel()), box), {
    onProgress: (...call) => calls.push(call),
  });
  expect(calls).toEqual([
    [1, 2],
    [2, 2],
  ]);
});
