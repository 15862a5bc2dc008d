import { boxCorners, boxModel, Model, packGlb } from '#test/gltf/build';
import { pose, transformed, translation, worldVertices } from '#test/gltf/geometry';
import { nodeNamed } from '#test/gltf/read';
import { animate, rig } from './models.js';
import { buildValid, glbPart, partOf, rootOf, textured } from './support.js';

const names = (json) => json.nodes.map(({ name }) => name);

test('keeps the default scene, and nothing that only another one uses', async () => {
  const model = textured(boxModel(), { uri: 'missing.png' });
  const POSITION = model.accessor('VEC3', Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0));
  const mesh = model.add('meshes', { primitives: [{ attributes: { POSITION } }] });
  const node = model.add('nodes', { name: 'triangle', mesh, children: [] });
  model.json.scene = model.add('scenes', { nodes: [node] });
  animate(model, 'elsewhere', [[{ node: 0, path: 'scale' }, [1, 1, 1]]]);
  animate(model, 'both', [
    [{ node: 0, path: 'scale' }, [1, 1, 1]],
    [{ node, path: 'translation' }, [1, 1, 1]],
  ]);

  const { json, binary } = await buildValid(rootOf(glbPart(model)));
  expect(names(json)).toEqual(['root', 'triangle']);
  expect(json).not.toHaveProperty('materials');
  expect(json.animations).toEqual([
    {
      name: 'both',
      samplers: [{ input: 1, output: 2 }],
      channels: [{ sampler: 0, target: { node: 1, path: 'translation' } }],
    },
  ]);
  expect(binary.length).toBeLessThan(100);
});

test('a file without scenes gives all its nodes', async () => {
  const model = boxModel();
  model.add('nodes', { name: 'holder', children: [0] });
  delete model.json.scene;
  delete model.json.scenes;
  const { json } = await buildValid(rootOf(glbPart(model)));
  expect(json.nodes).toMatchObject([
    { children: [2] },
    { name: 'box' },
    { name: 'holder', children: [1] },
  ]);
});

test('an empty part is a warning', async () => {
  expect((await buildValid(rootOf(glbPart(new Model())))).warnings).toEqual([
    'part.glb: its scene is empty of geometry',
  ]);
});

test.each(['inside', 'outside'])(
  'one clip moves each copy of a skin with joints %s the scene',
  async (where) => {
    const model = boxModel();
    const armature = model.add('nodes', {
      translation: [0, 0, 2],
      children: [model.json.nodes.length + 1],
    });
    rig(model);
    if (where === 'inside') model.json.scenes[0].nodes.push(armature);
    else model.json.nodes[armature].camera = 99;
    // The transform of a skinned mesh's own node counts for nothing.
    model.json.nodes[0].translation = [50, 50, 50];
    const parts = [glbPart(model)];
    const children = [10, 20].map((x) => ({
      name: `at ${x}`,
      matrix: translation(x, 0, 0),
      parts,
    }));

    const document = await (await buildValid({ name: 'root', children })).read();
    const [clip, ...others] = document.getRoot().listAnimations();
    expect(others).toEqual([]);
    pose(clip, 1);
    for (const x of [10, 20]) {
      expect(worldVertices(nodeNamed(document, `at ${x}`))).toEqual(
        transformed(translation(x, 5, 2), boxCorners()),
      );
    }
  },
);

test("keeps each part's copyright and extras in the asset", async () => {
  const [first, second] = [boxModel(), boxModel()];
  Object.assign(first.json.asset, { copyright: '© One', extras: { licence: 'CC0' } });
  first.json.scenes[0].extras = { unit: 'm' };
  first.json.extras = { tool: 7 };
  second.json.asset.copyright = '© Two';
  const parts = [glbPart(first, '1.glb'), glbPart(second, '2.glb'), glbPart(boxModel())];
  const { asset } = (await buildValid(rootOf(...parts))).json;
  expect(asset.copyright).toBe('© One\n© Two');
  expect(asset.extras.parts).toEqual([
    {
      part: '1.glb',
      copyright: '© One',
      assetExtras: { licence: 'CC0' },
      sceneExtras: { unit: 'm' },
      extras: { tool: 7 },
    },
    { part: '2.glb', copyright: '© Two' },
  ]);
});

test('extras pass through untouched, with all the digits of a long ID', async () => {
  const model = boxModel();
  const extras =
    '{"id":18446744073709551615,"mesh":9,"extensions":{"X":{"node":4}},"__proto__":[]}';
  const json = JSON.stringify(model.json).replace('"name":"box"', `$&,"extras":${extras}`);
  const { text, warnings } = await buildValid(
    rootOf(partOf({ '/a.glb': packGlb(json, model.binary) })),
  );
  expect(text).toContain(extras);
  expect(warnings).toEqual([]);
});
