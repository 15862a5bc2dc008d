import { MeshoptEncoder } from 'meshoptimizer';
import { boxCorners, boxModel } from '#test/gltf/build';
import { worldVertices } from '#test/gltf/geometry';
import { defaultScene } from '#test/gltf/read';
import { animate, pointer, richModel, withVariants } from './models.js';
import { build, buildValid, glbPart, partOf, problemsOf, rootOf, textured } from './support.js';

/** Goes first, so that every index of the part after it has to change. */
const first = glbPart(richModel('first'));
const afterAnother = (model) => buildValid(rootOf(first, glbPart(model)));

test('pointers follow each copy of a node, and target what is shared once', async () => {
  const second = glbPart(richModel('second'));
  const { json } = await buildValid(rootOf(first, second, second));
  const targets = json.animations.at(-1).channels.map(({ target }) => {
    const [, list, index, property] = /(.+?)\/(\d+)(.+)/.exec(
      target.extensions.KHR_animation_pointer.pointer,
    );
    const entries = list
      .split('/')
      .slice(1)
      .reduce((holder, key) => holder[key], json);
    return `${entries[index].name} ${index}${property}`;
  });
  expect(targets).toEqual([
    'second lamp 6/scale',
    'second 2/emissiveFactor',
    'second 1/intensity',
    'second 1/perspective/yfov',
    'second lamp 9/scale',
  ]);
});

test('a pointer to something that is not kept is left out, with a warning', async () => {
  const model = animate(boxModel().uses('KHR_animation_pointer'), 'fade', [
    [pointer('/extras/fog'), [1]],
  ]);
  const { json, warnings } = await buildValid(rootOf(glbPart(model)));
  expect(warnings).toEqual(['part.glb: left out the animation of "/extras/fog"']);
  expect([json.animations, json.extensionsUsed]).toEqual([undefined, undefined]);
});

test("the XMP packet of a file moves to that part's root nodes", async () => {
  const { json } = await afterAnother(richModel('second'));
  const titles = json.nodes[0].children.map(
    (root) =>
      json.extensions.KHR_xmp_json_ld.packets[json.nodes[root].extensions.KHR_xmp_json_ld.packet][
        'dc:title'
      ],
  );
  expect(titles).toEqual(['first', 'first', 'second', 'second']);
});

test('variants merge by name and keep their own materials', async () => {
  const { json } = await buildValid(
    rootOf(
      glbPart(withVariants(boxModel(), 'seat', ['red', 'blue'])),
      glbPart(withVariants(boxModel(), 'door', ['green', 'red', 'red'])),
    ),
  );
  expect(json.extensions.KHR_materials_variants.variants.map(({ name }) => name)).toEqual([
    'red',
    'blue',
    'green',
    'red',
  ]);
  const mappings = json.meshes
    .flatMap(({ primitives }) => primitives[0].extensions.KHR_materials_variants.mappings)
    .map(({ variants, material }) => `${variants} ${json.materials[material].name}`);
  expect(mappings).toEqual([
    '0 seat red',
    '1 seat blue',
    '2 door green',
    '0 door red',
    '3 door red',
  ]);
});

test('levels of detail are copied with their node, but not shown', async () => {
  const model = boxModel().uses('MSFT_lod');
  model.json.nodes[0].extensions = {
    MSFT_lod: { ids: [model.add('nodes', { name: 'coarse', mesh: 0 })] },
  };
  const part = glbPart(model);
  const { nodes } = (await buildValid(rootOf(part, part))).json;
  expect(nodes[0].children.map((child) => nodes[child].extensions.MSFT_lod.ids)).toEqual([
    [2],
    [4],
  ]);
  expect([nodes[2].name, nodes[4].name]).toEqual(['coarse', 'coarse']);
});

test('a light profile is embedded like an image', async () => {
  const model = boxModel().uses('EXT_lights_ies');
  model.json.extensions = { EXT_lights_ies: { lights: [{ uri: 'unused.ies' }, { uri: 'a.ies' }] } };
  model.json.nodes[0].extensions = { EXT_lights_ies: { light: 1 } };
  const { json, binary } = await buildValid(
    rootOf(partOf({ '/a.glb': model.glb(), '/a.ies': 'IESNA:LM-63' })),
  );
  const profile =
    json.extensions.EXT_lights_ies.lights[json.nodes[1].extensions.EXT_lights_ies.light];
  const { byteOffset, byteLength } = json.bufferViews[profile.bufferView];
  expect(binary.toString('latin1', byteOffset, byteOffset + byteLength)).toBe('IESNA:LM-63');
  expect(profile.mimeType).toBe('application/x-ies-lm-63');
});

describe('meshopt', () => {
  beforeAll(() => MeshoptEncoder.ready);

  function compressedBox(size, extension, { required }) {
    const model = boxModel({ size }).uses(extension);
    const { json } = model;
    const packed = MeshoptEncoder.encodeGltfBuffer(
      new Uint8Array(model.binary.subarray(0, 96)),
      8,
      12,
      'ATTRIBUTES',
      0,
    );
    model.view(packed);
    json.bufferViews[0].extensions = {
      [extension]: { ...json.bufferViews.pop(), byteStride: 12, count: 8, mode: 'ATTRIBUTES' },
    };
    if (required) {
      json.extensionsRequired = [extension];
      json.bufferViews[0].buffer = model.add('buffers', { byteLength: 96 });
    }
    return glbPart(model);
  }

  test('parts with and without a fallback decode side by side', async () => {
    const sizes = [
      [1, 2, 3],
      [4, 5, 6],
      [7, 8, 9],
    ];
    const parts = sizes.map((size, at) =>
      compressedBox(size, 'EXT_meshopt_compression', { required: at !== 1 }),
    );
    const result = await buildValid(rootOf(...parts));
    expect(worldVertices(defaultScene(await result.read()))).toEqual(
      sizes.flatMap((size) => boxCorners(size)),
    );
    expect(result.json.buffers[1].byteLength).toBe(2 * 96);
  });

  test('a part with a fallback does not make the extension required', async () => {
    const { json } = await buildValid(
      rootOf(compressedBox([1, 1, 1], 'EXT_meshopt_compression', { required: false })),
    );
    expect([json.extensionsRequired, json.buffers.length]).toEqual([undefined, 1]);
  });

  test('each of the two extensions has its own fallback buffer', async () => {
    const names = ['EXT_meshopt_compression', 'KHR_meshopt_compression'];
    const { json } = await build(
      rootOf(...names.map((name) => compressedBox([1, 1, 1], name, { required: true }))),
    );
    const views = json.bufferViews.filter(({ extensions }) => extensions);
    expect(views.map(({ buffer }) => json.buffers[buffer].extensions)).toEqual(
      names.map((name) => ({ [name]: { fallback: true } })),
    );
    expect(json.extensionsRequired).toEqual(names);
  });
});

describe('an unknown extension', () => {
  function extended(pick, content) {
    const model = textured(boxModel()).uses('ACME_thing');
    pick(model.json).extensions = { ACME_thing: content };
    return model;
  }

  test('is kept, and stays required, when it holds only values', async () => {
    const content = {
      finish: 'matt',
      glossFactor: 1,
      tint: [1, 0.5, 0],
      on: true,
      extras: { n: 3 },
    };
    const model = extended((json) => json.nodes[0], content);
    model.json.extensionsRequired = ['ACME_thing'];
    const { json, warnings } = await afterAnother(model);
    expect(json.nodes.at(-1).extensions).toEqual({ ACME_thing: content });
    expect([json.extensionsRequired, warnings]).toEqual([['ACME_thing'], []]);
  });

  test('is renumbered when it names a texture or an image in the usual way', async () => {
    const model = extended((json) => json.materials[0], {
      flakeTexture: { index: 0, texCoord: 0 },
    });
    model.json.textures[0].extensions = { ACME_thing: { source: 0 } };
    model.json.images[0].name = 'flakes';
    const { json } = await afterAnother(model);
    const texture = json.textures[json.materials.at(-1).extensions.ACME_thing.flakeTexture.index];
    expect(json.images[texture.extensions.ACME_thing.source].name).toBe('flakes');
  });

  test.each([
    ['may refer to other data', (json) => json.nodes[0], { collider: 0 }],
    ['may refer to other data', (json) => json.meshes[0].primitives[0], { ids: [{ of: [0, 1] }] }],
    ['may refer to other data', (json) => json.nodes[0], { glowTexture: { index: 0 } }],
    ['may refer to other data', (json) => json.nodes[0], { follows: '/nodes/0/rotation' }],
    ['may refer to other data', (json) => json.nodes[0], { uri: 'sound.mp3' }],
    ['may refer to other data', (json) => json.textures[0], { source: 'camera' }],
    ['applies to a whole file or scene', (json) => json, { origin: 'north' }],
    ['applies to a whole file or scene', (json) => json.scenes[0], {}],
    ['applies to a whole file or scene', () => ({}), {}],
  ])('is left out, or refused if required, when it %s (%#)', async (reason, pick, content) => {
    const model = extended(pick, content);
    const { text, warnings } = await afterAnother(model);
    const culprit = `the unknown extension "ACME_thing", which ${reason}`;
    expect(warnings).toEqual([expect.stringContaining(`part.glb: left out ${culprit}`)]);
    expect(text).not.toContain('ACME_thing');

    model.json.extensionsRequired = ['ACME_thing'];
    expect(await problemsOf(rootOf(glbPart(model)))).toEqual([
      expect.stringContaining(`part.glb: it requires ${culprit}`),
    ]);
  });
});
