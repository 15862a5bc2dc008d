import { boxModel } from '#test/gltf/build';
import { assemble } from '../src/index.js';
import { build, glbPart, inputFile, partOf, rootOf } from './support.js';

/** Its buffer is long enough to be sampled. */
function longModel(options) {
  const model = boxModel(options);
  model.view(Buffer.alloc(20_000, 'filler'));
  return model;
}

test('a long buffer is stored once, whether or not its start was read with the JSON', async () => {
  const [chunk, late, file] = [0, 1, 2].map((at) => longModel({ color: [0, 0, 0, 1].with(at, 1) }));
  late.json.extras = { note: 'x'.repeat(14_000) };
  const alone = await build(rootOf(glbPart(chunk)));
  const together = await build(
    rootOf(
      glbPart(chunk),
      glbPart(late),
      partOf({ '/a.gltf': file.gltf('a.bin'), '/a.bin': file.binary }),
    ),
  );
  expect(together.binary).toEqual(alone.binary);
});

test('GLBs whose buffers begin differently are told apart with one read each', async () => {
  let reads = 0;
  const parts = [1, 2].map((width) => {
    const file = inputFile(longModel({ size: [width, 1, 1] }).glb());
    const counted = (start, end) => {
      reads++;
      return file.read(start, end);
    };
    return { label: 'part', path: '/part.glb', open: async () => ({ ...file, read: counted }) };
  });
  expect((await assemble(rootOf(...parts))).counts.parts).toBe(2);
  expect(reads).toBe(2);
});
