import { readFileSync } from 'node:fs';
import { mat4 } from 'gl-matrix';
import { corpusPath, describeWithCorpus } from '#test/corpus';
import { unpackGlb } from '#test/gltf/build';
import { contentBelow } from '#test/gltf/content';
import {
  deviation,
  multiply,
  pose,
  rotation,
  scaling,
  transformed,
  translation,
  worldVertices,
} from '#test/gltf/geometry';
import { defaultScene, descendants, nodeNamed, readModel } from '#test/gltf/read';
import { validatorErrors } from '#test/gltf/validate';
import { build, buildValid, corpusPart, rootOf } from './support.js';

const original = (model) => readModel(corpusPath('gltf', model));
const originalJson = (model) => unpackGlb(readFileSync(corpusPath('gltf', model))).json;
const sideBySide = (...models) => ({
  name: 'root',
  children: models.map((model) => ({ name: model, parts: [corpusPart(model)] })),
});

describeWithCorpus('inputs that have broken other assemblers', () => {
  test('every material keeps its extensions next to a part that has none', async () => {
    const model = 'TextureTransformMultiTest.glb';
    const { json } = await build(sideBySide('Box.glb', model));
    const { materials, extensionsUsed } = originalJson(model);
    // The box has no texture, so even the indices are those of the original.
    expect(json.materials.slice(1)).toEqual(materials);
    expect(json.extensionsUsed).toEqual(extensionsUsed.toSorted());
  });

  test('lights and variants still point at their own entries', async () => {
    const models = ['Lights.glb', 'GlamVelvetSofa.glb'];
    const document = await (await buildValid(sideBySide(...models))).read();
    for (const model of models) {
      const source = await original(model);
      const content = contentBelow(document, nodeNamed(document, model));
      expect(content).toEqual(contentBelow(source, defaultScene(source)));
      expect(JSON.stringify(content)).toContain('"kind":"Light"');
    }
    const sofa = contentBelow(document, nodeNamed(document, models[1]));
    expect(JSON.stringify(sofa)).toContain('"kind":"Variant"');
  });

  test('a mirrored part is mirrored, not inside out', async () => {
    const mirror = scaling(-1, 1, 1);
    const result = await buildValid({
      ...rootOf(corpusPart('OrientationTest.glb')),
      matrix: mirror,
    });
    const [document, source] = [await result.read(), await original('OrientationTest.glb')];
    const [root, scene] = [nodeNamed(document, 'root'), defaultScene(source)];
    expect(deviation(worldVertices(root), transformed(mirror, worldVertices(scene)))).toBeLessThan(
      1e-12,
    );
    // Viewers reverse the winding below a negative determinant, so the triangles must not be.
    expect(contentBelow(document, root)).toEqual(contentBelow(source, scene));
    for (const node of descendants(root)) {
      expect(mat4.determinant(node.getWorldMatrix())).toBeLessThan(0);
    }
  });

  test('a quantized part keeps its own transforms under a matrix, and the node its extras', async () => {
    const matrix = multiply(translation(1, 2, 3), rotation(45, [0, 0, 1]));
    const extras = { partNumber: '0000418', quantity: 2 };
    const result = await buildValid({ ...rootOf(corpusPart('pirate.glb')), matrix, extras });
    const root = nodeNamed(await result.read(), 'root');
    const expected = transformed(matrix, worldVertices(defaultScene(await original('pirate.glb'))));
    expect(root.getExtras()).toEqual(extras);
    expect(deviation(worldVertices(root), expected)).toBeLessThan(1e-12);
    expect(result.json.extensionsRequired).toEqual([
      'EXT_meshopt_compression',
      'KHR_mesh_quantization',
    ]);
  });

  test.each(['Fox.glb', 'RiggedSimple.glb'])(
    'both copies of %s animate in their own place',
    async (model) => {
      const parts = [corpusPart(model)];
      const children = [
        { name: 'left', matrix: translation(-100, 0, 0), parts },
        { name: 'right', matrix: multiply(translation(100, 0, 0), rotation(90, [0, 1, 0])), parts },
      ];
      const document = await (await buildValid({ name: 'root', children })).read();
      const source = await original(model);
      const atRest = worldVertices(defaultScene(source));
      for (const each of [document, source]) pose(each.getRoot().listAnimations()[0], 0.5);

      const posed = worldVertices(defaultScene(source));
      expect(deviation(posed, atRest)).toBeGreaterThan(0.01);
      for (const { name, matrix } of children) {
        const vertices = worldVertices(nodeNamed(document, name));
        expect(deviation(vertices, transformed(matrix, posed))).toBeLessThan(1e-12);
      }
    },
  );

  test('a JSON chunk that is not padded is read, and the output is aligned', async () => {
    expect(await validatorErrors(corpusPath('gltf', 'pins.glb'))).toEqual([
      'GLB_CHUNK_LENGTH_UNALIGNED',
    ]);
    const { json } = await buildValid(rootOf(corpusPart('pins.glb')));
    expect(json.meshes).toHaveLength(originalJson('pins.glb').meshes.length);
  });
});
