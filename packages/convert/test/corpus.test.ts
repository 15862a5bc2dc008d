import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { corpusPath, describeWithCorpus } from '#test/corpus';
import { converted, FOUR_FIFTHS, HALF, near } from './support.js';

function open(name) {
  const path = corpusPath('viewers', name);
  const folder = dirname(path);
  const siblings = name.startsWith('obj') ? readdirSync(folder) : [];
  const files = Object.fromEntries(
    siblings.map((file) => [`/${dirname(name)}/${file}`, readFileSync(join(folder, file))]),
  );
  return converted(`/${name}`, readFileSync(path), files);
}

describeWithCorpus('public files', () => {
  // As trimesh reads them.
  test.each([
    ['stl/sphereWithHole.stl', 285, 27.41872, [0, 0, 0, 3, 3, 3]],
    ['stl/Spider_binary.stl', 1368, 56.94758, [-3.11489, -4, -1.64933, 3.11489, 4, 1.64933]],
    ['obj/solids/solids.obj', 80, 39.63617, [-0.57735, -1, -1, 6.85065, 3.93417, 1]],
    [
      'obj/spider/spider.obj',
      1368,
      33275.85,
      [-92.65524, -42.23383, -106.6912, 57.93622, 37.50395, 86.6912],
    ],
    ['ply/cow.ply', 5804, 21.18205, [-2.30147, 0, -0.74787, 2.30232, 2.81976, 0.75213]],
    ['ply/cube_binary.ply', 12, 6, [0, 0, 0, 1, 1, 1]],
  ])('%s', async (name, triangles, area, bounds) => {
    const model = await open(name);
    expect(model).toMatchObject({ triangles, bounds: near(bounds, 4), warnings: [] });
    expect(model.area / area).toBeCloseTo(1, 5);
  });

  // As plyfile reads them.
  test.each([
    ['ply/pond.0.ply', 70051, [-1.50206, 0.571367, -2.63168, 1.97647, 1.09156, 0.509945]],
    [
      'ply/train-1000.splat.ply',
      1000,
      [-13.021034, -3.921983, -3.821729, 10.293158, 1.968311, 13.821733],
    ],
  ])('%s', async (name, count, bounds) => {
    const model = await open(name);
    expect(model.bounds).toEqual(near(bounds));
    expect(model.primitives[0].getAttribute('COLOR_0').getCount()).toBe(count);
  });

  test('the spider has the four textures that its faces use', async () => {
    expect((await open('obj/spider/spider.obj')).root.listTextures()).toHaveLength(4);
  });

  // Areas and bounds are Gmsh's, of the exact surfaces. Names and colours are in the files' text.
  test('step/cube-in.step', async () => {
    expect(await open('step/cube-in.step')).toMatchObject({
      area: near(6),
      bounds: near([0, 0, 0, 1, 1, 1]),
      colors: near([[FOUR_FIFTHS, FOUR_FIFTHS, FOUR_FIFTHS]]),
    });
  }, 60_000);

  test('step/as1-oc-214.stp', async () => {
    const { area, bounds, nodes, root, warnings } = await open('step/as1-oc-214.stp');
    expect(area / 0.141079).toBeCloseTo(1, 2);
    expect(bounds).toEqual(near([-0.01, 0, -0.004, 0.19, 0.15, 0.08]));
    expect([
      nodes.filter((node) => node.getMesh()).length,
      root.listMeshes().length,
      warnings,
    ]).toEqual([18, 5, []]);
    const bolt = nodes.find((node) => node.getName() === 'bolt');
    expect([
      bolt.getParentNode().getName(),
      bolt.getParentNode().getParentNode().getName(),
    ]).toEqual(['nut-bolt-assembly', 'l-bracket-assembly']);
    expect(root.listMaterials().map((material) => material.getBaseColorFactor())).toEqual(
      expect.arrayContaining(
        near([
          [FOUR_FIFTHS, 1, 0, 1],
          [0, 1, 0, 1],
          [0, 0, 1, 1],
          [1, 0, 0, 1],
          [1, HALF, 0, 1],
        ]),
      ),
    );
  }, 60_000);

  test('iges/hammer.iges', async () => {
    const { area, warnings } = await open('iges/hammer.iges');
    expect(area / 397.7607).toBeCloseTo(1, 2);
    expect(warnings).toEqual([]);
  }, 60_000);
});
