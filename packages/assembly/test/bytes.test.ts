import { createHash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { boxCorners, boxModel, packGlb } from '#test/gltf/build';
import { worldVertices } from '#test/gltf/geometry';
import { defaultScene } from '#test/gltf/read';
import { assemble, AssemblyError } from '../src/index.js';
import {
  build,
  buildValid,
  glbPart,
  inputFile,
  occurrences,
  partOf,
  PNG,
  problemsOf,
  rootOf,
  textured,
} from './support.js';

const verticesOf = async (result) => worldVertices(defaultScene(await result.read()));
const through = (part, change) => ({
  ...part,
  open: async (path) => change(await part.open(path)),
});

/** A part whose one view is `length` zero bytes, none of which exist until they are read. */
function hugePart(length) {
  const { json } = boxModel();
  json.buffers[0].byteLength = json.bufferViews[0].byteLength = length;
  const head = packGlb(json, Buffer.alloc(4)).subarray(0, -4);
  head.writeUInt32LE(head.length + length, 8);
  head.writeUInt32LE(length, head.length - 8);
  const zeros = Buffer.alloc(1 << 20);
  const part = { label: `${length}.glb`, path: '/huge.glb', bytesRead: 0 };
  async function* read(start, end) {
    if (start < head.length) yield head.subarray(start, end);
    for (let at = Math.max(start, head.length); at < end; at += zeros.length) {
      part.bytesRead += Math.min(zeros.length, end - at);
      yield zeros.subarray(0, end - at);
    }
  }
  return Object.assign(part, { open: async () => ({ size: head.length + length, read }) });
}

describe('stores once', () => {
  test('a part that arrives under two names', async () => {
    const result = await buildValid(
      rootOf(glbPart(boxModel(), 'a.glb'), glbPart(boxModel(), 'b.glb')),
    );
    expect(result.counts).toMatchObject({ placements: 2, parts: 1 });
    expect(result.json.meshes).toHaveLength(1);
  });

  test('a buffer, whether it is a file, a data URI or a chunk', async () => {
    const [red, green, blue] = [0, 1, 2].map((at) => boxModel({ color: [0, 0, 0, 1].with(at, 1) }));
    const result = await buildValid(
      rootOf(
        glbPart(red),
        partOf({ '/g.gltf': green.gltf() }),
        partOf({ '/b.gltf': blue.gltf('b.bin'), '/b.bin': blue.binary }),
      ),
    );
    expect(result.binary).toEqual(red.binary);
    expect(result.json.materials).toEqual([red, green, blue].map(({ json }) => json.materials[0]));
  });

  test('an image, whether it is a file or inside different GLBs', async () => {
    const external = textured(boxModel({ size: [3, 3, 3] }), { uri: 'paint.png' });
    const { binary, json } = await buildValid(
      rootOf(
        glbPart(textured(boxModel())),
        glbPart(textured(boxModel({ size: [2, 2, 2] }))),
        partOf({ '/c.glb': external.glb(), '/paint.png': PNG }),
      ),
    );
    expect(occurrences(binary, PNG)).toBe(1);
    expect(json.textures.map(({ source }) => json.images[source].mimeType)).toEqual(
      Array(3).fill('image/png'),
    );
  });

  test('bytes that several views share', async () => {
    const model = boxModel();
    model.json.bufferViews[0].byteLength = model.binary.length;
    expect((await buildValid(rootOf(glbPart(model)))).binary).toEqual(model.binary);
  });
});

test('parts with the same JSON but other bytes stay apart, even if they begin alike', async () => {
  const models = [1, 2].map((last) => {
    const model = boxModel();
    const bufferView = model.view(Buffer.concat([Buffer.alloc(10_000), PNG, Buffer.of(last)]));
    model.json.accessors[0].bufferView = bufferView;
    return model;
  });
  const { counts, binary } = await build(rootOf(...models.map((model) => glbPart(model))));
  expect(counts.parts).toBe(2);
  for (const last of [1, 2]) expect(occurrences(binary, Buffer.of(...PNG, last))).toBe(1);
});

test('known hashes spare reading files to compare them', async () => {
  const model = boxModel();
  const sha256 = createHash('sha256').update(model.binary).digest('hex');
  const unreadable = {
    size: model.binary.length,
    sha256,
    read: () => expect('read').toBe('spared'),
  };
  const part = () => ({
    label: 'part',
    path: '/a.gltf',
    open: async (path) =>
      path === '/a.bin' ? unreadable : inputFile(Buffer.from(model.gltf('a.bin'))),
  });
  expect((await assemble(rootOf(part(), part()))).counts.parts).toBe(1);
});

test('a view at an odd offset is aligned', async () => {
  const model = boxModel();
  model.binary = Buffer.concat([Buffer.of(0), model.binary]);
  model.json.buffers[0].byteLength++;
  for (const view of model.json.bufferViews) view.byteOffset++;
  const result = await buildValid(rootOf(glbPart(textured(boxModel())), glbPart(model)));
  expect(await verticesOf(result)).toEqual([...boxCorners(), ...boxCorners()]);
});

test('the same inputs give the same bytes, in whatever order the reads end', async () => {
  const models = Array.from({ length: 40 }, (_, at) =>
    textured(boxModel({ size: [1 + (at % 25), 1, 1] })),
  );
  const delayed = (delayOf) =>
    build(
      rootOf(
        ...models.map((model, at) =>
          through(glbPart(model), (file) => setTimeout(delayOf(at), file)),
        ),
      ),
    );
  const [first, second] = [await delayed((at) => at % 7), await delayed((at) => 40 - at)];
  expect(second.glb.equals(first.glb)).toBe(true);
  expect(Buffer.concat(await Array.fromAsync(first.bytes())).equals(first.glb)).toBe(true);
});

test('3 GB of geometry is read only as fast as it is taken', async () => {
  const part = hugePart(3e9);
  const assembly = await assemble(rootOf(part));
  let [taken, ahead] = [0, part.bytesRead];
  for await (const chunk of assembly.bytes()) {
    ahead = Math.max(ahead, part.bytesRead - taken);
    taken += chunk.length;
  }
  expect(taken).toBe(assembly.size);
  expect(taken).toBeGreaterThan(3e9);
  expect(ahead).toBeLessThan(2e6);
});

test('a result past 4 GiB is refused, naming the largest parts', async () => {
  expect(await problemsOf(rootOf(hugePart(2e9), hugePart(3e9)))).toEqual([
    expect.stringMatching(
      /larger than the 4 GiB.* 3000000000\.glb with 3000000000 bytes, 2000000000\.glb/,
    ),
  ]);
});

test('a failure of storage is passed on as it is, since trying again may help', async () => {
  const outage = new Error('connection reset');
  const down = through(glbPart(boxModel()), () => Promise.reject(outage));
  await expect(assemble(rootOf(partOf({ '/bad.glb': '' }), down))).rejects.toBe(outage);
});

test('a file that has shrunk since it was checked fails the stream', async () => {
  let bytes = boxModel().glb();
  const file = { size: bytes.length, read: (start, end) => inputFile(bytes).read(start, end) };
  const assembly = await assemble(rootOf({ label: 'a', path: '/a', open: async () => file }));
  bytes = bytes.subarray(0, -8);
  const error = await Array.fromAsync(assembly.bytes()).catch((thrown) => thrown);
  expect(error.message).toMatch(/for 168 bytes .* but got 160/);
  expect(error).not.toBeInstanceOf(AssemblyError);
});
