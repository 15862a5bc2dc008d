import * as fc from 'fast-check';
import { boxModel, packGlb } from '#test/gltf/build';
import { validatorErrors } from '#test/gltf/validate';
import { AssemblyError } from '../src/index.js';
import { richModel } from './models.js';
import { build, glbPart, partOf, problemsOf, rootOf } from './support.js';

const glb = boxModel().glb();
const withWord = (offset, value) => {
  const copy = Buffer.from(glb);
  copy.writeUInt32LE(value, offset);
  return copy;
};

test.each(
  [
    ['neither glTF nor GLB: the file begins with "solid cube"', 'solid cube'],
    ['the GLB is cut short: it has only 10 bytes', glb.subarray(0, 10)],
    [`the GLB is cut short: it has 100 of its ${glb.length} bytes`, glb.subarray(0, 100)],
    ['GLB version 1 is not supported', withWord(4, 1)],
    ["the GLB's JSON chunk of 99999 bytes runs past the end", withWord(12, 99_999)],
    ['the first chunk of the GLB is not JSON', withWord(16, 0)],
    ["the GLB's binary chunk of 999 bytes runs past the end", withWord(glb.length - 176, 999)],
    ['buffers[0] has neither a uri nor a binary chunk', packGlb(boxModel().json)],
    ['its JSON is damaged', '{"asset":'],
    ['its JSON is not an object', packGlb('[]')],
    ['not a glTF file: its JSON has no asset.version', '{"sources":[]}'],
    ['glTF version "1.0" is not supported', '{"asset":{"version":"1.0"},"nodes":{}}'],
    ['glTF version "2.1" is not supported', '{"asset":{"version":"2.1","minVersion":"2.1"}}'],
    [
      'its JSON is nested more than 256',
      `{"asset":{"version":"2.0"},"extras":${'['.repeat(1e5)}${']'.repeat(1e5)}}`,
    ],
    ['buffers[0] has a data URI with "!" in its base64', boxModel().gltf('data:;base64,AA!A')],
    ['buffers[0] has a data URI that is not base64', boxModel().gltf('data:,abc')],
  ].map(([problem, bytes]) => ({ problem, bytes })),
)('refuses a file: $problem', async ({ problem, bytes }) => {
  expect(await problemsOf(rootOf(partOf({ '/bad': bytes })))).toEqual([
    expect.stringContaining(`bad: ${problem}`),
  ]);
});

test.each([
  ['nodes[0] refers to meshes[1], but there are 1', (json) => (json.nodes[0].mesh = 1)],
  ['meshes[0] refers to materials[-1]', (json) => (json.meshes[0].primitives[0].material = -1)],
  ['meshes[0] refers to accessors["1"]', (json) => (json.meshes[0].primitives[0].indices = '1')],
  ['meshes[0]: "primitives" must be a list', (json) => (json.meshes[0].primitives = {})],
  ['scene refers to scenes[4]', (json) => (json.scene = 4)],
  ['materials must be a list of objects', (json) => (json.materials = [null])],
  ['its nodes form a cycle', (json) => json.nodes.push({ children: [2] }, { children: [1] })],
  [
    'nodes[0] is both a root of the scene and a child of nodes[1]',
    (json) => json.nodes.push({ children: [0] }),
  ],
  [
    'nodes[1] is a child of nodes[0] and of nodes[2]',
    (json) => json.nodes.splice(0, 1, { children: [1] }, {}, { children: [1] }),
  ],
  [
    'accessors[0] needs 108 bytes of bufferViews[0], which has 96',
    (json) => json.accessors[0].count++,
  ],
  ['accessors[0] needs 124 bytes', (json) => (json.bufferViews[0].byteStride = 16)],
  ['accessors[0] has the unknown type "VEC5"', (json) => (json.accessors[0].type = 'VEC5')],
  [
    'accessors[0] needs 84 bytes of bufferViews[1]',
    (json) =>
      (json.accessors[0].sparse = {
        count: 7,
        indices: { bufferView: 1, componentType: 5123 },
        values: { bufferView: 1 },
      }),
  ],
  [
    'bufferViews[1] ends at byte 172 of buffers[0], which has 168',
    (json) => (json.bufferViews[1].byteOffset += 4),
  ],
  [
    'buffers[0] is cut short: it has 168 of its 200 bytes',
    (json) => (json.buffers[0].byteLength = 200),
  ],
])('refuses a model: %s', async (problem, damage) => {
  const model = boxModel();
  damage(model.json);
  expect(await problemsOf(rootOf(glbPart(model)))).toEqual([
    expect.stringContaining(`part.glb: ${problem}`),
  ]);
});

test('the problems of one part do not bury those of the next', async () => {
  const model = boxModel();
  for (let at = 0; at < 100; at++) model.json.scenes[0].nodes.push(model.add('nodes', { mesh: 9 }));
  const problems = await problemsOf(rootOf(glbPart(model), partOf({ '/next.glb': '' })));
  expect(problems.slice(20)).toEqual([
    'part.glb: and 80 more problems',
    'next.glb: the file is empty',
  ]);
});

describe('a corrupted part is refused or assembled, and never crashes the engine', () => {
  const BOTH = new Set(['assembled', 'refused']);
  const UNSOUND = ['UNRESOLVED_REFERENCE', 'BUFFER_VIEW_TOO_LONG', 'NODE_LOOP', 'INVALID_JSON'];

  async function outcomesOf(corruptions, numRuns) {
    const outcomes = new Set();
    const property = fc.asyncProperty(corruptions, async (bytes) => {
      const part = partOf({ '/part.glb': bytes });
      const result = await build(rootOf(part, part)).catch((error) => {
        if (!(error instanceof AssemblyError)) throw error;
      });
      outcomes.add(result ? 'assembled' : 'refused');
      // Some wrong values crash the validator itself, in the input as in the output.
      if (!result || !(await validatorErrors(bytes).catch(() => undefined))) return;
      const errors = await validatorErrors(result.glb);
      expect(errors.filter((code) => UNSOUND.includes(code))).toEqual([]);
    });
    await fc.assert(property, { seed: 11, numRuns });
    return outcomes;
  }

  test('with bytes changed', async () => {
    const intact = richModel().glb();
    const offset = fc.oneof(fc.nat(24), fc.noBias(fc.nat(intact.length - 1)));
    const corruptions = fc.tuple(offset, fc.nat(255)).map(([at, byte]) => intact.with(at, byte));
    expect(await outcomesOf(corruptions, 200)).toEqual(BOTH);
  });

  test('with JSON values replaced or removed', async () => {
    const pathsIn = (value, path) => [
      ...(path.length > 0 ? [path] : []),
      ...(typeof value === 'object' ? Object.keys(value) : []).flatMap((key) =>
        pathsIn(value[key], [...path, key]),
      ),
    ];
    const replacement = fc.constantFrom(
      undefined,
      null,
      0,
      1,
      2,
      -1,
      0.5,
      99,
      2 ** 60,
      '',
      'x',
      true,
      [],
      {},
      [0],
      [[]],
      [null],
    );
    const edit = fc.tuple(
      fc.noBias(fc.constantFrom(...pathsIn(richModel().json, []))),
      replacement,
    );
    const corruptions = edit.map(([path, value]) => {
      const model = richModel();
      path.slice(0, -1).reduce((holder, key) => holder[key], model.json)[path.at(-1)] = value;
      return model.glb();
    });
    expect(await outcomesOf(corruptions, 500)).toEqual(BOTH);
  });
});
