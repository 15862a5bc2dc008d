import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { meshopt } from '@gltf-transform/functions';
import { corpusPath, describeWithCorpus } from '#test/corpus';
import { boxGlb, boxModel } from '#test/gltf/build';
import { worldVertices } from '#test/gltf/geometry';
import { defaultScene, readModel } from '#test/gltf/read';
import { BLUE, GREEN, plainImage, readPicture, RED } from '#test/pictures';
import * as fc from 'fast-check';
import { MeshoptEncoder } from 'meshoptimizer';
import { readGltf, validateGltf } from '../src/gltf/index.js';
import { drawPoints, drawScene, measureScene, shrinkImage, ThumbnailError } from '../src/index.js';
import { drawPdf } from '../src/pdf.js';

const folder = await mkdtemp(join(tmpdir(), 'vams-thumbnail-'));
afterAll(() => rm(folder, { recursive: true }));

const sceneOf = async (bytes, more) => (await readGltf({ path: '/a/m.glb', bytes, ...more })).scene;
const draw = async (scene) => readPicture((await drawScene(scene)).bytes);

async function shrink(bytes) {
  await writeFile(join(folder, 'image'), bytes);
  const { thumbnail, ...facts } = await shrinkImage(join(folder, 'image'));
  return { ...thumbnail, facts, picture: await readPicture(thumbnail.bytes) };
}

/** A red unit box, and a copy of it with another material, moved. */
function twoBoxes(translation, material) {
  const model = boxModel({ color: RED });
  const primitive = {
    ...model.json.meshes[0].primitives[0],
    material: model.add('materials', material),
  };
  const mesh = model.add('meshes', { primitives: [primitive] });
  model.json.scenes[0].nodes.push(model.add('nodes', { mesh, translation }));
  return model.glb();
}
const painted = (baseColorFactor) => ({ pbrMetallicRoughness: { baseColorFactor } });

describe('a model', () => {
  test('is framed, has smooth edges, and each face has a light of its own', async () => {
    const { width, height, alphas, pixel, hueAt } = await draw(
      await sceneOf(boxGlb({ color: RED })),
    );
    expect(Math.max(width, height)).toBe(512);
    const rows = [...Array(height).keys()].filter((y) =>
      alphas.subarray(y * width, (y + 1) * width).some(Boolean),
    );
    expect(rows[0]).toBeGreaterThan(15);
    expect(rows.length).toBeGreaterThan(0.8 * height);
    expect(Math.abs(height - 1 - rows.at(-1) - rows[0])).toBeLessThanOrEqual(2);
    expect(alphas.filter((alpha) => alpha > 0 && alpha < 255).length).toBeGreaterThan(300);
    expect(hueAt()).toBe('red');
    const [top, front, side] = [pixel(width >> 1, 100), pixel(150, 300), pixel(width - 120, 300)];
    expect(top[0]).toBeGreaterThan(front[0] + 10);
    expect(front[0]).toBeGreaterThan(side[0] + 10);
  });

  test.each([
    ['y', [0, 3, 0], [0.5, 0.15], [0.5, 0.85]],
    ['z', [0, 0, 3], [0.5, 0.15], [0.5, 0.85]],
    ['y', [4, 0, 0], [0.85, 0.65], [0.15, 0.35]],
  ])('with %s up has a box moved by %j where it belongs', async (up, moved, blue, red) => {
    const { hueAt } = await draw({ ...(await sceneOf(twoBoxes(moved, painted(BLUE)))), up });
    expect([hueAt(...blue), hueAt(...red)]).toEqual(['blue', 'red']);
  });

  test('hides what lies behind, except behind glass', async () => {
    // Along the line of sight, which is 35° round and 24° up.
    const nearer = [0.524, 0.407, 0.748].map((part) => 3 * part);
    const glass = { ...painted([0, 1, 0, 0.2]), alphaMode: 'BLEND' };
    expect((await draw(await sceneOf(twoBoxes(nearer, painted(GREEN))))).hueAt()).toBe('green');
    const seen = await draw(await sceneOf(twoBoxes(nearer, glass)));
    expect(seen.hueAt()).toBe('red');
    expect(seen.pixel(200, 300)[1]).toBeGreaterThan(60);
  });

  test('counts each use of a part, mirrored or instanced, and stores it once', async () => {
    const model = boxModel({ size: [1, 2, 3] }).uses('EXT_mesh_gpu_instancing');
    const TRANSLATION = model.accessor('VEC3', Float32Array.of(10, 0, 0, 20, 0, 0));
    const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION } } };
    const children = [model.add('nodes', { mesh: 0, extensions })];
    model.json.scenes[0].nodes.push(model.add('nodes', { children, scale: [-1, 1, 1] }));
    const scene = await sceneOf(model.glb());
    const bounds = { min: [-21, 0, 0], max: [1, 2, 3] };
    expect(measureScene(scene)).toEqual({ triangles: 36, points: 0, bounds });
    expect(new Set(scene.placements.map(({ geometry }) => geometry)).size).toBe(1);
  });

  test('is read from meshopt, and from JSON in UTF-16', async () => {
    const document = await readModel(boxGlb({ size: [1, 2, 4] }));
    await document.transform(meshopt({ encoder: MeshoptEncoder }));
    const io = new NodeIO()
      .registerExtensions(ALL_EXTENSIONS)
      .registerDependencies({ 'meshopt.encoder': MeshoptEncoder });
    const wide = Buffer.from(`\uFEFF${boxModel({ size: [1, 2, 4] }).gltf()}`, 'utf16le');
    for (const bytes of [await io.writeBinary(document), wide]) {
      const { triangles, bounds } = measureScene(await sceneOf(bytes));
      expect([triangles, ...bounds.max]).toEqual([
        12,
        ...[1, 2, 4].map((side) => expect.closeTo(side, 2)),
      ]);
    }
  });

  test('takes its textures from the asset, and from nowhere else', async () => {
    const green = await plainImage('#0f0').png().toBuffer();
    await writeFile(join(folder, 'outside.png'), green);
    const asked = [];
    const open = async (path) => (
      asked.push(path),
      path === '/a/my maps/g.png' ? green : undefined
    );
    const read = (uri) => {
      const model = boxModel();
      model.json.meshes[0].primitives[0].attributes.TEXCOORD_0 = model.accessor(
        'VEC2',
        new Float32Array(16),
      );
      const index = model.add('textures', { source: model.add('images', { uri }) });
      model.json.materials[0].pbrMetallicRoughness.baseColorTexture = { index };
      return readGltf({ path: '/a/m.glb', bytes: model.glb(), open });
    };
    expect((await draw((await read('my%20maps/g.png')).scene)).hueAt()).toBe('green');
    const outside = join(folder, 'outside.png');
    for (const uri of [outside, pathToFileURL(outside).href, '../../../outside.png']) {
      const { scene, warnings } = await read(uri);
      expect(scene.placements[0].geometry.material.texture).toBeUndefined();
      expect(warnings).toEqual([expect.stringContaining('is missing')]);
    }
    expect(asked).toEqual(['/a/my maps/g.png', outside, '/outside.png']);
  });

  test('that is damaged is refused with the cause', async () => {
    const stray = boxModel();
    stray.json.meshes[0].primitives[0].indices = stray.accessor(
      'SCALAR',
      new Uint16Array(9).fill(8),
    );
    await expect(sceneOf(boxGlb().subarray(0, 100))).rejects.toThrow('cut short, with 100 of');
    await expect(sceneOf(Buffer.from('solid a'))).rejects.toThrow('neither a GLB nor glTF');
    await expect(sceneOf(Buffer.from(boxModel().gltf('b.bin')))).rejects.toThrow(
      'refers to "b.bin"',
    );
    await expect(sceneOf(stray.glb())).rejects.toThrow('index beyond its 8 vertices');
    expect(await validateGltf({ path: '/m.glb', bytes: stray.glb() })).toContain(
      'ACCESSOR_INDEX_OOB',
    );
    expect(await validateGltf({ path: '/m.glb', bytes: boxGlb() })).toEqual([]);
  });

  test('with any byte changed is measured or refused', async () => {
    const glb = boxGlb();
    const property = fc.asyncProperty(fc.nat(glb.length - 1), fc.nat(255), async (at, byte) => {
      const outcome = await sceneOf(Buffer.from(glb).fill(byte, at, at + 1)).then(
        measureScene,
        (error) => error,
      );
      expect(outcome instanceof ThumbnailError || outcome.triangles <= 12).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describeWithCorpus('a public model', () => {
  test.each(['2CylinderEngine.glb', 'heart_draco.glb', 'pins.glb', 'CesiumBalloonKTX2.glb'])(
    '%s has the bounds that glTF-Transform finds, and all its textures',
    async (name) => {
      const path = corpusPath('gltf', name);
      const { scene, warnings } = await readGltf({ path, bytes: await readFile(path) });
      const vertices = worldVertices(defaultScene(await readModel(path)));
      const corner = (pick) =>
        [0, 1, 2].map((axis) =>
          expect.closeTo(
            vertices.reduce((best, at) => pick(best, at[axis]), vertices[0][axis]),
            3,
          ),
        );
      expect(measureScene(scene).bounds).toEqual({ min: corner(Math.min), max: corner(Math.max) });
      expect(warnings).toEqual([]);
    },
  );
});

test('points at map coordinates are coloured by height, and a stray one does not shrink them', async () => {
  const wall = Array.from({ length: 10_000 }, (_, at) => [
    500_000 + (at % 100) / 100,
    5_000_000,
    Math.floor(at / 100) / 100,
  ]);
  const positions = Float64Array.from([...wall, [0, 0, 0]].flat());
  const byHeight = await readPicture((await drawPoints({ positions, up: 'z' })).bytes);
  expect([byHeight.hueAt(0.5, 0.13), byHeight.hueAt(), byHeight.hueAt(0.5, 0.87)]).toEqual([
    'red',
    'green',
    'blue',
  ]);
  const colors = Uint8Array.from(positions, (_value, at) => (at % 3 === 2 ? 255 : 0));
  expect(
    (await readPicture((await drawPoints({ positions, colors, up: 'z' })).bytes)).hueAt(),
  ).toBe('blue');
});

describe('an image', () => {
  const svg = (body) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10">${body}</svg>`;

  test('is turned as its EXIF says', async () => {
    const left = { input: await plainImage('#f00', 400, 400).png().toBuffer(), left: 0, top: 0 };
    const lying = plainImage('#00f', 1024, 400).composite([left]).withMetadata({ orientation: 6 });
    const { facts, picture, extension } = await shrink(await lying.jpeg().toBuffer());
    expect({ ...facts, extension }).toEqual({ width: 400, height: 1024, extension: '.jpg' });
    expect([picture.width, picture.height, picture.hueAt(0.5, 0.1)]).toEqual([200, 512, 'red']);
  });

  test.each(['cmyk', 'rgb16'])('in a %s TIFF comes out in sRGB', async (space) => {
    const { picture } = await shrink(
      await plainImage('#e11').toColourspace(space).tiff({ compression: 'lzw' }).toBuffer(),
    );
    expect([picture.width, picture.hueAt()]).toEqual([40, 'red']);
  });

  test.each(['utf8', 'utf16le'])('in SVG becomes pixels, from %s', async (encoding) => {
    const declaration = `<?xml version="1.0" encoding="${encoding === 'utf8' ? 'UTF-8' : 'UTF-16'}"?>`;
    const text = `\uFEFF${declaration}\r\n${svg('<script>alert(1)</script><rect width="10" height="10" fill="red"/>')}`;
    const { picture, contentType } = await shrink(Buffer.from(text, encoding));
    expect([contentType, picture.width, picture.hueAt(0.2), picture.hueAt(0.8)]).toEqual([
      'image/png',
      512,
      'red',
      'clear',
    ]);
  });

  test('in SVG includes what it holds, but no file beside it', async () => {
    const red = await plainImage('#f00').png().toBuffer();
    await writeFile(join(folder, 'beside.png'), red);
    const hueWith = async (href) =>
      (await shrink(svg(`<image width="20" height="10" href="${href}"/>`))).picture.hueAt();
    expect(await hueWith(`data:image/png;base64,${red.toString('base64')}`)).toBe('red');
    expect(await hueWith('beside.png')).toBe('clear');
    expect(await hueWith(pathToFileURL(join(folder, 'beside.png')).href)).toBe('clear');
  });

  test('that is damaged is refused with the cause', async () => {
    const whole = await plainImage('#f00', 800, 800).png().toBuffer();
    await expect(shrink(whole.subarray(0, whole.length >> 1))).rejects.toThrow(
      'damaged or cut short',
    );
    await expect(shrink('<html></html>')).rejects.toThrow('it is not a PNG');
  });
});

test('a PDF shows its first page, or says why not', async () => {
  const media = (name) => readFile(new URL(`../../../e2e/web/media/${name}`, import.meta.url));
  const { pages, thumbnail } = await drawPdf(await media('manual.pdf'));
  const { height, hueAt } = await readPicture(thumbnail.bytes);
  expect([pages, height, hueAt(0.5, 0.35), hueAt(0.5, 0.9)]).toEqual([3, 512, 'red', 'grey']);
  await expect(drawPdf(await media('locked.pdf'))).rejects.toThrow('needs a password');
  await expect(drawPdf(Buffer.from('%PDF-1.7'))).rejects.toThrow('damaged or cut short');
});
