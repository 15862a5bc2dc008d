import { corpusModels, corpusPath, describeWithCorpus } from '#test/corpus';
import { contentBelow } from '#test/gltf/content';
import {
  deviation,
  multiply,
  rotation,
  scaling,
  transformed,
  translation,
  worldVertices,
} from '#test/gltf/geometry';
import { defaultScene, nodeNamed, readModel } from '#test/gltf/read';
import { validatorErrors } from '#test/gltf/validate';
import { build, corpusPart } from './support.js';

const OUTER = multiply(translation(1, 2, 3), rotation(30, [0, 1, 0]));
const LEFT = multiply(translation(-5, 0, 0), scaling(3, 3, 3));
const INNER = rotation(90, [1, 0, 0]);
const RIGHT = multiply(translation(7, 0, 1), rotation(200, [1, 2, 3]));
const WORLD = { left: multiply(OUTER, LEFT), right: multiply(OUTER, INNER, RIGHT) };

function placedTwice(model) {
  const parts = [corpusPart(model)];
  const right = { name: `right ${model}`, matrix: RIGHT, parts };
  return {
    name: `both ${model}`,
    matrix: OUTER,
    children: [
      { name: `left ${model}`, matrix: LEFT, parts },
      { name: `inner ${model}`, matrix: INNER, children: [right] },
    ],
  };
}

async function readOriginal(model) {
  const path = corpusPath('gltf', model);
  const document = await readModel(path);
  const scene = defaultScene(document);
  return {
    errors: await validatorErrors(path),
    vertices: worldVertices(scene),
    content: contentBelow(document, scene),
  };
}

describeWithCorpus('every public model, placed twice in a nested tree', () => {
  const models = corpusModels();
  const originals = new Map();
  beforeAll(async () => {
    for (const model of models) originals.set(model, await readOriginal(model));
  }, 120_000);

  const cases = [...models.map((model) => [model, [model]]), ['all together', models]];

  test.each(cases)(
    '%s',
    async (_name, group) => {
      const result = await build({ name: 'product', children: group.map(placedTwice) });
      expect(result.warnings).toEqual([]);
      const inherited = group.flatMap((model) => originals.get(model).errors);
      expect(inherited).toEqual(expect.arrayContaining(await validatorErrors(result.glb)));

      const document = await result.read();
      for (const model of group) {
        const { vertices, content } = originals.get(model);
        for (const [side, world] of Object.entries(WORLD)) {
          const node = nodeNamed(document, `${side} ${model}`);
          expect(deviation(worldVertices(node), transformed(world, vertices))).toBeLessThan(1e-6);
          expect(contentBelow(document, node)).toEqual(content);
        }
      }
    },
    120_000,
  );
});
