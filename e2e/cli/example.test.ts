import { readFileSync } from 'node:fs';
import { worldVertices } from '#test/gltf/geometry';
import { defaultScene, readModel } from '#test/gltf/read';
import { validatorErrors } from '#test/gltf/validate';
import { runNode, scratch } from './run.js';
import { admin, uniqueName } from './seed.js';

async function example(databaseId, env) {
  const run = await runNode('examples/quadcopter/main.ts', [databaseId], {
    env: { TMPDIR: scratch(), ...env },
  });
  return { ...run, glb: /\/.*\.glb$/m.exec(run.stdout)?.[0] };
}

test('the example assembles a valid quadcopter, and the same one when run again', async () => {
  const databaseId = uniqueName();
  const first = await example(databaseId);
  expect(first).toMatchObject({ code: 0, stderr: '' });
  expect(await validatorErrors(first.glb)).toEqual([]);

  const document = await readModel(first.glb);
  const root = document.getRoot();
  expect(root.listMeshes()).toHaveLength(10);
  const motors = root.listNodes().filter((node) => node.getMesh()?.getName() === 'Motor');
  const diagonal = (0.225 * Math.SQRT1_2).toFixed(4);
  expect(
    new Set(
      motors.map((node) =>
        node
          .getWorldTranslation()
          .map((at) => at.toFixed(4))
          .join(),
      ),
    ),
  ).toEqual(
    new Set(
      ['', '-'].flatMap((x) => ['', '-'].map((z) => `${x}${diagonal},0.1530,${z}${diagonal}`)),
    ),
  );
  const lowest = worldVertices(defaultScene(document)).reduce(
    (low, [, y]) => Math.min(low, y),
    Infinity,
  );
  expect(lowest).toBeCloseTo(0, 4);

  const second = await example(databaseId);
  expect(second.stdout.match(/already there/g)).toHaveLength(10);
  expect(readFileSync(second.glb).equals(readFileSync(first.glb))).toBe(true);
  expect((await admin.databases.get(databaseId)).assetCount).toBe(10);
});

test('without a key, the example says what to set', async () => {
  expect(await example(uniqueName(), { VAMS_API_KEY: undefined })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('VAMS_API_KEY=<key> npm run example'),
  });
});
