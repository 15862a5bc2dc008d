import { dirname } from 'node:path';
import { corpusModels, corpusPath, describeWithCorpus } from '#test/corpus';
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
import { scratch, succeed } from './run.js';
import { bomOf, uniqueName } from './seed.js';

const PRODUCT = multiply(translation(0, 1, 0), rotation(15, [0, 0, 1]));
const FIRST = multiply(translation(-4, 0, 2), rotation(70, [0, 1, 0]));
const SUBASSEMBLY = multiply(rotation(90, [1, 0, 0]), scaling(2, 1, 1));
const SECOND = multiply(translation(6, 1, 0), rotation(45, [0, 0, 1]));

describeWithCorpus('every public model, uploaded and placed twice by a nested BOM', () => {
  const models = corpusModels();
  const shelf = (n) => translation(0, 0, n);
  let document, errors;

  /** A model with files beside it has a folder of its own. */
  async function upload(databaseId, model) {
    const asset = ['-d', databaseId, '--name', model, '--description', 'A public model'];
    const { assetId } = await succeed(['assets', 'create', ...asset, '--distributable']);
    const path = corpusPath('gltf', dirname(model) === '.' ? model : dirname(model));
    await succeed(['file', 'upload', '-d', databaseId, '-a', assetId, path, '--recursive']);
  }

  beforeAll(async () => {
    const databaseId = uniqueName();
    await succeed(['database', 'create', '-d', databaseId, '--description', 'The corpus']);
    const waiting = models.values();
    const uploader = async () => {
      for (const model of waiting) await upload(databaseId, model);
    };
    await Promise.all([uploader(), uploader(), uploader()]);

    const rows = models.flatMap((model, n) => [
      [`shelf${n}`, 'group', 'product', shelf(n)],
      [`first${n}`, model, `shelf${n}`, FIRST],
      [`sub${n}`, 'group', `shelf${n}`, SUBASSEMBLY],
      [`second${n}`, model, `sub${n}`, SECOND],
    ]);
    const cwd = scratch({ 'bom.json': bomOf([['product', 'group', null, PRODUCT], ...rows]) });
    const options = ['-j', 'bom.json', '-d', databaseId, '--local-path', '.'];
    const { assemblies } = await succeed(
      ['industry', 'engineering', 'bom', 'bomassemble', ...options],
      { cwd },
    );
    errors = await validatorErrors(assemblies[0].combined_glb_path);
    document = await readModel(assemblies[0].combined_glb_path);
  }, 300_000);

  test('the result has no validator error that its inputs lack', async () => {
    const inherited = [];
    for (const model of models)
      inherited.push(...(await validatorErrors(corpusPath('gltf', model))));
    expect(errors.filter((code) => !inherited.includes(code))).toEqual([]);
  });

  test.each(models.map((model, n) => [model, n]))(
    '%s is where the matrices put it',
    async (model, n) => {
      const vertices = worldVertices(defaultScene(await readModel(corpusPath('gltf', model))));
      const placements = {
        [`shelf${n}_first${n}`]: multiply(PRODUCT, shelf(n), FIRST),
        [`sub${n}_second${n}`]: multiply(PRODUCT, shelf(n), SUBASSEMBLY, SECOND),
      };
      for (const [alias, world] of Object.entries(placements)) {
        const placed = worldVertices(nodeNamed(document, `${model}__alias_${alias}`));
        expect(deviation(placed, transformed(world, vertices))).toBeLessThan(1e-6);
      }
    },
  );
});
