import { readFileSync } from 'node:fs';
import { writeLas } from '#test/clouds/las';
import { corpusPath, describeWithCorpus } from '#test/corpus';
import * as fc from 'fast-check';
import { holdsPlainPoints, surveyCloud } from '../src/index.js';
import { writePly } from './ply-files.js';
import { expectSound, memory, octreeOf, open, rowsOf, seeded } from './support.js';

/** So that a few hundred points go through every step that millions do. */
const TINY = { regionPoints: 40, leafPoints: 4, samplePoints: 6 };
const DOUBLES = { x: 'double', y: 'double', z: 'double' };

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const sorted = (rows) => rows.map(String).toSorted().join('\n');
const rowOf = ({ position, rgb = [0, 0, 0], intensity = [0], classification = [0] }) => [
  ...position,
  ...rgb,
  ...intensity,
  ...classification,
];

test('every point of a LAS file is in the octree once, bit for bit, however the points cluster', async () => {
  const cluster = fc.record({
    centre: fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 3, maxLength: 3 }),
    spread: fc.array(fc.constantFrom(0, 3, 1e4, 1e9), { minLength: 3, maxLength: 3 }),
    count: fc.integer({ min: 1, max: 200 }),
  });
  const scale = fc.array(fc.constantFrom(1e-7, 0.001, 0.01, 0.25), { minLength: 3, maxLength: 3 });
  const clusters = fc.array(cluster, { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(
    clusters,
    scale,
    fc.constantFrom(5, 1000),
    async (groups, scales, samples) => {
      const random = seeded(1);
      const points = groups.flatMap(({ centre, spread, count }) =>
        times(count, (index) => ({
          xyz: centre.map((middle, axis) => Math.round(middle + spread[axis] * random())),
          rgb: [index, 255 - index, 7],
          intensity: 300 * index,
          kind: index % 32,
        })),
      );
      const file = writeLas(points, {
        grid: { scale: scales, offset: [637_000.5, 5_400_000, -20] },
      });
      const octree = await octreeOf(file, TINY, samples);
      expectSound(octree);
      expect(sorted(octree.points.map(rowOf))).toBe(sorted(await rowsOf(file)));
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 30 });
});

test('doubles at survey coordinates stay within two micrometres over eight kilometres', async () => {
  const random = seeded(2);
  const rows = times(500, (index) => [
    500_000 + 16 * index + random(),
    5_400_000 + 8000 * random(),
    50 * random(),
  ]);
  const octree = await octreeOf(
    writePly('binary_little_endian', ['vertex', DOUBLES, [...rows, [NaN, 0, 0]]]),
    TINY,
  );
  expectSound(octree);
  const found = octree.points.map(({ position }) => position).toSorted(([a], [b]) => a - b);
  const errors = rows.flatMap((row, index) =>
    row.map((value, axis) => Math.abs(value - found[index][axis])),
  );
  expect(found).toHaveLength(500);
  expect(Math.max(...errors)).toBeLessThan(2e-6);
  expect(octree.metadata.attributes.map(({ name }) => name)).toEqual(['position']);
});

test('the metadata says what Potree needs, with colours of eight bits', async () => {
  const points = [
    { xyz: [0, 0, 1000], rgb: [200, 0x8000, 0xffff], intensity: 5, kind: 2 },
    { xyz: [128_000, 4000, 3000], rgb: [0x100, 0, 0], intensity: 900, kind: 6 },
  ];
  const keys = Buffer.from(Uint16Array.of(1, 1, 0, 2, 3072, 0, 1, 25832, 3076, 0, 1, 9001).buffer);
  const octree = await octreeOf(writeLas(points, { records: { 34735: keys } }));
  expect(octree.metadata).toMatchObject({
    version: '2.0',
    encoding: 'DEFAULT',
    points: 2,
    projection: 'EPSG:25832',
    units: 'metre',
    hierarchy: { firstChunkSize: 22, stepSize: 4, depth: 0 },
    spacing: 1,
    boundingBox: { min: [500_000, 5_400_000, 1], max: [500_128, 5_400_128, 129] },
    attributes: [
      {
        name: 'position',
        type: 'int32',
        size: 12,
        min: [500_000, 5_400_000, 1],
        max: [500_128, 5_400_004, 3],
      },
      { name: 'rgb', type: 'uint16', size: 6, min: [0, 0, 0], max: [1, 128, 255] },
      { name: 'intensity', type: 'uint16', size: 2, min: [5], max: [900] },
      {
        name: 'classification',
        size: 1,
        min: [2],
        max: [6],
        histogram: times(256, (kind) => Number(kind === 2 || kind === 6)),
      },
    ],
  });
  expect(sorted(octree.points.map(({ rgb }) => rgb))).toBe('0,128,255\n1,0,0');
});

test('intensities that are not 16-bit integers are stretched over that range', async () => {
  const rows = [-2, -1, 3].map((intensity) => [0, 0, 0, intensity]);
  const { points } = await octreeOf(
    writePly('ascii', ['vertex', { ...DOUBLES, intensity: 'float' }, rows]),
  );
  expect(sorted(points.map(({ intensity }) => intensity))).toBe('0\n13107\n65535');
});

test('the root of a plane has one point in each of 128 × 128 boxes, across regions', async () => {
  const plane = writeLas(times(256 * 256, (index) => ({ xyz: [index % 256, index >> 8, 0] })));
  const { nodes } = await octreeOf(
    plane,
    { regionPoints: 5000, leafPoints: 5000, samplePoints: 65_536 },
    2000,
  );
  const boxes = nodes[0].held.map(({ position: [x, y] }) =>
    String([x - 500_000, y - 5_400_000].map((metres) => Math.round(metres * 1000) >> 1)),
  );
  expect([boxes.length, new Set(boxes).size]).toEqual([128 * 128, 128 * 128]);
});

test('a filled volume gives small nodes with an even sample, and the same bytes each time', async () => {
  const random = seeded(3);
  const file = writeLas(
    times(8000, (x) => ({ xyz: [x, ...times(2, () => Math.floor(8000 * random()))] })),
  );
  const limits = { regionPoints: 500, leafPoints: 100, samplePoints: 400 };
  const { nodes, bytes } = await octreeOf(file, limits, 1000);
  expect(Math.max(...nodes.map(({ points }) => points))).toBeLessThan(2 * 400);
  const west = nodes[0].held.filter(({ position }) => position[0] < 500_004);
  expect(west.length / nodes[0].points).toBeCloseTo(0.5, 1);
  expect((await octreeOf(file, limits, 1000)).bytes.equals(bytes)).toBe(true);
});

test('the sample for a thumbnail comes from all of the file', async () => {
  const file = writeLas(times(20_000, (z) => ({ xyz: [0, 0, z] })));
  const { positions } = (await surveyCloud(await open(file), 1000)).sample;
  const quarters = times(4, (quarter) =>
    positions.filter((z, at) => at % 3 === 2 && Math.floor(z / 5) === quarter),
  );
  expect(quarters.map(({ length }) => length)).toEqual(times(4, () => expect.closeTo(250, -2)));
});

describeWithCorpus('public files', () => {
  const read = (path) => readFileSync(corpusPath('viewers', path));
  const SIMPLE = {
    points: 1065,
    min: [635619.85, 848899.7, 406.59],
    max: [638982.55, 853535.43, 586.38],
    mean: [637296.7351831, 851249.5384883, 434.0978404],
    sums: [382913, 81361, 1341],
  };
  /** By laspy 2.7.0 with lazrs, pye57 0.4.19 and plyfile 1.1.5. Sums are of colour, intensity and class. */
  const FIGURES = {
    'las/1.2-with-color.las': { ...SIMPLE, format: 'LAS' },
    'laz/1.2-with-color.copc.laz': { ...SIMPLE, format: 'COPC', units: 'm' },
    'laz/autzen_trim.laz': {
      format: 'LAZ',
      units: 'ft',
      points: 110000,
      min: [636001.76, 848935.2, 406.26],
      max: [637179.22, 849497.9, 520.51],
      mean: [636546.4049509, 849145.7857389, 430.3375248],
      sums: [36362480, 11220547, 136107],
    },
    'e57/ColouredCubeFloat.e57': {
      format: 'E57',
      units: 'm',
      points: 7680,
      min: [-0.5, -0.5, -0.5],
      max: [0.5, 0.5, 0.5],
      mean: [-0.0064741, 0.0023259, -0.0039834],
      sums: [1958400, 0, 0],
    },
    'e57/bunnyInt32.e57': {
      format: 'E57',
      units: 'm',
      points: 30571,
      min: [-0.094689, 0.040011, -0.061873],
      max: [0.061009, 0.187321, 0.058799],
      mean: [-0.0275128, 0.103078, 0.0086436],
      sums: [0, 0, 0],
    },
    'ply/pond.0.ply': {
      format: 'PLY',
      points: 70051,
      min: [-1.5020601, 0.571367, -2.63168],
      max: [1.97647, 1.09156, 0.509945],
      mean: [0.6341396, 0.8344751, -0.9285744],
      sums: [27476743, 0, 0],
    },
  };
  const near = (values) => values.map((value) => expect.closeTo(value, 6));

  test.each(Object.entries(FIGURES))(
    '%s is as an independent reader finds it',
    async (path, figures) => {
      const { format, units, points, min, max, mean, sums } = figures;
      const octree = await octreeOf(
        read(path),
        { regionPoints: 20_000, leafPoints: 500, samplePoints: 65_536 },
        2000,
      );
      expectSound(octree);
      expect([octree.cloud.format, octree.cloud.units]).toEqual([format, units]);
      expect(octree.survey).toMatchObject({
        points,
        bounds: { min: near(min), max: near(max) },
        warnings: [],
      });
      const sum = (value) => octree.points.reduce((total, point) => total + value(point), 0);
      expect(
        times(3, (axis) => sum(({ position }) => position[axis] - mean[axis]) / points),
      ).toEqual(near([0, 0, 0]));
      expect([
        sum(({ rgb }) => (rgb ? rgb[0] + rgb[1] + rgb[2] : 0)),
        sum(({ intensity }) => intensity?.[0] ?? 0),
        sum(({ classification }) => classification?.[0] ?? 0),
      ]).toEqual(sums);
    },
  );

  test.each(['cow.ply', 'cube_binary.ply', 'train-1000.splat.ply'])(
    '%s is no point cloud',
    async (name) => {
      expect(await holdsPlainPoints(memory(read(`ply/${name}`)))).toBe(false);
    },
  );

  test('a LAZ file that is cut short, or whose chunk table is damaged, says so', async () => {
    const file = read('laz/autzen_trim.laz');
    await expect(rowsOf(file.subarray(0, 300_000))).rejects.toThrow(
      'cut short or damaged: its chunk table',
    );
    const tableAt = file.readUInt32LE(file.readUInt32LE(96));
    const property = fc.asyncProperty(
      fc.uint8Array({ minLength: 8, maxLength: 8 }),
      async (noise) => {
        const damaged = Buffer.from(file).fill(noise, tableAt + 8);
        await expect(rowsOf(damaged)).rejects.toThrow(
          /chunk table is damaged|compressed points at byte/,
        );
      },
    );
    await fc.assert(property, { seed: 9, numRuns: 30 });
  });

  test('a layer that claims to be larger than its chunk is refused before it is decoded', async () => {
    const file = read('laz/1.2-with-color.copc.laz');
    const chunkAt = file.readUInt32LE(96) + 8;
    file.writeUInt32LE(1e9, chunkAt + file.readUInt16LE(105) + 4);
    await expect(rowsOf(file)).rejects.toThrow(`compressed points at byte ${chunkAt} are damaged`);
  });

  test('a LAZ file that was written to a pipe has its chunk table found from the end', async () => {
    const file = read('laz/1.2-with-color.copc.laz');
    const at = file.readUInt32LE(96);
    const piped = Buffer.concat([file, file.subarray(at, at + 8)]).fill(0xff, at, at + 8);
    expect(await rowsOf(piped)).toHaveLength(1065);
  });
});
