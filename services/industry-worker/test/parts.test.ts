import { multiply, rotation, scaling, translation } from '#test/gltf/geometry';
import * as fc from 'fast-check';
import { mat4, quat } from 'gl-matrix';
import { toTrees } from '../src/building/tree.js';
import { chooseGeometry } from '../src/parts/geometry-choice.js';
import { readPlacements } from '../src/parts/link-transform.js';

const placed = (metadata) => readPlacements([metadata])[0];
const closeTo = (matrix) => matrix.map((value) => expect.closeTo(value, 8));
const inFours = (list) => [0, 4, 8, 12].map((at) => list.slice(at, at + 4));
const transposed = (matrix) => mat4.transpose([], matrix);

describe("a link's transform", () => {
  const amount = (limit) =>
    fc.integer({ min: -limit * 1000, max: limit * 1000 }).map((n) => n / 1000);
  const three = (each) => fc.tuple(each, each, each);
  const pose = fc.record({
    move: three(amount(500)).filter((move) => move.some(Boolean)),
    angles: three(amount(180)),
    scale: three(amount(4).filter((factor) => Math.abs(factor) > 0.01)),
  });
  const turn = ([x, y, z]) =>
    multiply(rotation(z, [0, 0, 1]), rotation(y, [0, 1, 0]), rotation(x, [1, 0, 0]));
  const matrixOf = ({ move, angles, scale }) =>
    multiply(translation(...move), turn(angles), scaling(...scale));

  const LISTS = [
    (list) => JSON.stringify(list),
    (list) => JSON.stringify(list.map(String), null, 2),
    (list) => list.join(' '),
    (list) => list.join(','),
    (list) => ` (${list.join(', ')})\r\n`,
    (list) => list.map((value) => value.toExponential().toUpperCase()).join('\t'),
    (list) => `${list.join('; ')};`,
  ];
  const MATRICES = [
    ...LISTS,
    (list) => JSON.stringify(inFours(list), null, 2),
    (list) => inFours(list).join('\r\n'),
    (list) =>
      inFours(list)
        .map((row) => `[${row.join(' ')}]`)
        .join('\n'),
  ];
  const named = (list) => list.map((value, at) => ['xyzw'[at], value]).toReversed();
  const VECTORS = [
    ...LISTS,
    (list) => JSON.stringify(Object.fromEntries(named(list))),
    (list) =>
      `{${named(list)
        .map(([axis, value]) => `'${axis}': '${value}'`)
        .join(', ')}}`,
    (list) =>
      named(list)
        .map(([axis, value]) => `${axis.toUpperCase()}=${value}`)
        .join(' '),
  ];

  test('is the same in every spelling and layout of a matrix', async () => {
    const key = fc.constantFrom('Matrix', 'matrix', 'Transform');
    const property = fc.property(
      pose,
      fc.constantFrom(...MATRICES),
      key,
      fc.boolean(),
      (given, spell, name, byRow) => {
        const matrix = matrixOf(given);
        expect(placed({ [name]: spell(byRow ? transposed(matrix) : matrix) })).toEqual({
          matrix: closeTo(matrix),
          warning: byRow ? 'its matrix was read as row-major' : undefined,
        });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('is the same in every spelling of its components', async () => {
    const rotations = fc.constantFrom(
      (angles, spell) => spell(angles),
      (angles) => angles.map((angle) => `${angle}°`).join(' '),
      (angles, spell) => `${spell(angles.map((angle) => (angle * Math.PI) / 180))} rad`,
      (angles, spell) => spell(quat.scale([], quat.fromEuler([], ...angles, 'zyx'), 3)),
    );
    const key = fc.constantFrom('Translation', 'Transform', 'TRANSLATION');
    const property = fc.property(
      pose,
      fc.constantFrom(...VECTORS),
      rotations,
      key,
      (given, spell, spellTurn, name) => {
        const { move, angles, scale } = given;
        const metadata = {
          [name]: spell(move),
          Rotation: spellTurn(angles, spell),
          Scale: spell(scale),
        };
        expect(placed(metadata).matrix).toEqual(closeTo(matrixOf(given)));
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 400 });
  });

  test('is a matrix or a fault that names its key, whatever the text', async () => {
    const pieces = fc.constantFrom(
      ...'[]{}(),;:="\' -.1e0xw'.split(''),
      '1 0 0 0 ',
      '1e999',
      'NaN',
      'rad',
    );
    const text = fc.string({ unit: pieces, maxLength: 24 }).filter((each) => each.trim() !== '');
    const key = fc.constantFrom('Matrix', 'Translation', 'Transform', 'Rotation', 'Scale');
    const property = fc.property(key, text, (name, value) => {
      const { matrix, fault } = placed({ [name]: value });
      const outcome = fault ?? `${matrix.filter(Number.isFinite).length} numbers`;
      expect(outcome).toMatch(new RegExp(`^(16 numbers$|its ${name} |its matrix )`));
    });
    await fc.assert(property, { seed: 3, numRuns: 2000 });
  });

  test.each([
    [
      { Matrix: String(translation(1, 0, 0)), Translation: '9 9 9', Scale: '1:2' },
      translation(1, 0, 0),
    ],
    [{ Translation: '1 2 3', Transform: '9 9 9' }, translation(1, 2, 3)],
    [{ Matrix: ' ', Transform: '{"y": 2}' }, translation(0, 2, 0)],
    [{ Scale: '2' }, scaling(2, 2, 2)],
    [{ Scale: '{"z": 3}' }, scaling(1, 1, 3)],
    [{ Rotation: '{"z": 90}' }, rotation(90, [0, 0, 1])],
  ])('%j follows the priority and the defaults', (metadata, matrix) => {
    expect(placed(metadata).matrix).toEqual(closeTo(matrix));
  });

  test.each([
    [{ Matrix: '1 0 0', Translation: '1 2 3' }, '3 numbers, not 16'],
    [{ Matrix: '[[1,0,0,0,0],[1,0,0],[0,0,1,0],[0,0,0,1]]' }, 'not four of four'],
    [{ Matrix: '1 0 0 5 0 1 0 0 0 0 1 0 5 0 0 1' }, 'not affine'],
    [{ Matrix: '0 '.repeat(600) }, 'longer than 1024'],
    [{ Translation: '1,,3' }, 'lacks a number'],
    [{ Translation: '[1, 2, 3' }, '"[1"'],
    [{ Translation: '1mm 2mm 3mm' }, '"1mm"'],
    [{ Translation: '{"x": 1, "why": 2}' }, 'why'],
    [{ Translation: '{"x": null}' }, '"null"'],
    [{ Rotation: '0,5 0 0' }, 'decimal commas'],
    [{ Rotation: '0 0 0 0' }, 'length 0'],
    [{ Rotation: '1deg 1rad 0' }, 'one unit'],
    [{ Scale: '1 0 1' }, 'singular'],
  ])('%j is a fault, not the identity', (metadata, fault) => {
    expect(placed(metadata)).toEqual({ fault: expect.stringContaining(fault) });
  });

  test('is absent without any of its keys, and warns of angles that look like radians', () => {
    expect(placed({})).toEqual({});
    expect(placed({ Rotation: '0 1.5708 0' }).warning).toContain('radians');
  });

  test('takes the layout of its siblings if it is only a rotation', () => {
    const quarter = rotation(90, [0, 0, 1]);
    const links = [quarter, translation(1, 0, 0)].map((m) => ({ Matrix: String(transposed(m)) }));
    expect(readPlacements(links)[0].matrix).toEqual(closeTo(quarter));
    expect(placed(links[0]).matrix).toEqual(closeTo(rotation(-90, [0, 0, 1])));
  });
});

describe("an asset's geometry", () => {
  const choose = (names) =>
    chooseGeometry(
      names.split(' ').map((name) => {
        const [path, primaryType] = name.split(':');
        return { path: `/${path}`, primaryType };
      }),
    );

  test.each([
    ['a.jt a.stl a.step A.GLB a.pdf', 'A.GLB'],
    ['a.stl a.obj a.igs a.stp', 'a.stp'],
    ['cad/a.step web/a.glb b.stl', 'web/a.glb b.stl'],
    ['a.step a.step.glb', 'a.step.glb'],
    ['left/a.glb right/a.glb', 'left/a.glb right/a.glb'],
    ['a.step a_LOD1.glb a.lod2.glb a-preview.glb thumbnail.glb lod3/a.glb', 'a.step'],
    ['a_lod2.glb a_lod1.glb b.glb previews/c.glb', 'a_lod1.glb b.glb'],
    ['a_lod0.glb a_lod1.glb', 'a_lod0.glb'],
    ['fine.glb coarse.glb:lod1', 'fine.glb'],
    ['a_preview.glb:primary b.glb', 'a_preview.glb b.glb'],
    ['a.jt a_preview.glb', 'a_preview.glb'],
    ['explode1.glb explode.glb', 'explode1.glb explode.glb'],
  ])('of %s is %s', (names, chosen) => {
    const models = chosen.split(' ').map((name) => `/${name}`);
    expect(choose(names)).toEqual({ models, unreadable: [] });
  });

  test('names what cannot be read and has no stand-in', () => {
    expect(choose('a.JT b.x_t c.glb c.jt')).toEqual({
      models: ['/c.glb'],
      unreadable: ['/a.JT (JT)', '/b.x_t (Parasolid)'],
    });
  });
});

describe('a planned tree', () => {
  const treesOf = (childrenOf) => {
    const assets = childrenOf.map((children, at) => {
      return { name: `part ${at}`, models: [], links: children.map((child) => ({ child })) };
    });
    const nodes = [{ name: 'top', asset: 0 }];
    return toTrees({ options: { meshUnit: 'm' }, outputs: [{ node: 0 }], nodes, assets });
  };
  const levels = (count, width) =>
    Array.from({ length: count + 1 }, (_, at) => Array(at < count ? width : 0).fill(at + 1));

  test('past the limit is refused by its count alone', () => {
    expect(() => treesOf(levels(7, 10))).toThrow('11111111 nodes; the limit is 5000000');
    expect(() => treesOf(levels(2000, 2))).toThrow('more than 9007199254740991 nodes');
  });

  test('may be very deep, but not a ring', () => {
    expect(treesOf(levels(50_000, 1))[0].children[0].name).toBe('part 1');
    expect(() => treesOf([[1], [2], [1]])).toThrow('"part 1" contains itself, below "part 2"');
  });
});
