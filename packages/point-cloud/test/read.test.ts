import { lasHasColor, writeLas } from '#test/clouds/las';
import * as fc from 'fast-check';
import { holdsPlainPoints, openCloud, PointCloudError, surveyCloud } from '../src/index.js';
import { floats, integers, singles, structure, writeE57 } from './e57-files.js';
import { PLY_FORMATS, writePly } from './ply-files.js';
import { memory, open, rowsOf } from './support.js';

const SEEDED = { seed: 9, numRuns: 80 };
const triple = (part) => fc.tuple(part, part, part);
const positionsOf = async (bytes) => (await rowsOf(bytes)).map((row) => row.slice(0, 3));
const surveyOf = async (bytes) => surveyCloud(await open(bytes), 10);
const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 6)));
const changed = (bytes, at, ...values) =>
  Buffer.from(bytes).fill(Buffer.from(values), at, at + values.length);

const XYZ = { x: 'float', y: 'float', z: 'float' };
const ROWS = [
  [1.5, 2, 3],
  [4, 5, -6],
];
const LAS = writeLas([{ xyz: [1, 2, 3] }, { xyz: [4000, 5, 6] }]);
const plainPly = (format) => writePly(format, ['vertex', XYZ, ROWS]);
const PLY = plainPly('ascii').toString();
const SCAN = {
  count: 2,
  fields: {
    cartesianX: floats([1, 0]),
    cartesianY: singles([0, 2]),
    cartesianZ: integers([0, 3], 0, 9),
  },
};
const E57 = writeE57([SCAN]);

describe('LAS', () => {
  test('every version and point format gives back its points, with extra bytes or without', async () => {
    const layouts = [1, 1, 3, 5, 10].flatMap((last, minor) =>
      Array.from({ length: last + 1 }, (_, format) => ({ minor, format })),
    );
    const short = fc.nat(0xffff);
    const point = fc.record({
      xyz: triple(fc.integer()),
      rgb: triple(short),
      intensity: short,
      kind: fc.nat(255),
    });
    const grid = { scale: [0.01, 0.001, 0.00025], offset: [600_000, -5e6, 12.5] };
    for (const layout of layouts) {
      const classes = layout.format < 6 && layout.minor > 0 ? 32 : 256;
      const property = fc.asyncProperty(fc.array(point), fc.nat(9), async (any, extra) => {
        const points = any.map((each) => ({ ...each, kind: each.kind % classes }));
        expect(await rowsOf(writeLas(points, { ...layout, extra, grid }))).toEqual(
          points.map(({ xyz, rgb, intensity, kind }) => [
            ...xyz.map((stored, axis) => stored * grid.scale[axis] + grid.offset[axis]),
            ...(lasHasColor(layout.format) ? rgb : [0, 0, 0]),
            intensity,
            kind,
          ]),
        );
      });
      await fc.assert(property, { ...SEEDED, numRuns: 6 });
    }
  });

  const keys = (...pairs) => ({
    34735: Buffer.from(
      Uint16Array.of(1, 1, 0, pairs.length, ...pairs.flatMap(([key, value]) => [key, 0, 1, value]))
        .buffer,
    ),
  });
  const wkt = (text) => ({ 2112: Buffer.from(`${text}\0`) });
  const DEGREES = 'GEOGCS["WGS 84",UNIT["degree",0.0174532925199433]]';

  test.each([
    ['EPSG:25832', 'm', keys([1024, 1], [3072, 25832], [3076, 9001])],
    [undefined, 'us-ft', keys([3072, 32767], [3076, 9003])],
    ['EPSG:4326', 'deg', keys([1024, 2], [2048, 4326])],
    ['WGS 84', 'deg', wkt(DEGREES)],
    [
      'Both',
      'us-ft',
      wkt(
        `COMPD_CS["Both",PROJCS["P",${DEGREES},UNIT["ftUS",0.304800609601219]],VERT_CS["V",UNIT["metre",1]]]`,
      ),
    ],
    [
      'Two',
      'ft',
      wkt(
        'PROJCRS["Two",BASEGEOGCRS["G",LENGTHUNIT["metre",1]],AXIS["x",east,LENGTHUNIT["foot",0.3048]]]',
      ),
    ],
    [undefined, undefined, wkt("''")],
  ])('the system %s in %s is recognised', async (name, units, records) => {
    const cloud = await open(writeLas([], { records }));
    expect([cloud.crs?.name, cloud.units]).toEqual([name, units]);
  });

  test('bounds come from the points, and a header that disagrees is warned of', async () => {
    expect((await surveyOf(LAS)).warnings).toEqual([]);
    expect(await surveyOf(Buffer.from(LAS).fill(0, 179, 227))).toMatchObject({
      bounds: { min: [500_000.001, 5_400_000.002, 0.003], max: [500_004, 5_400_000.005, 0.006] },
      warnings: [expect.stringContaining('outside the bounds in its header')],
    });
  });

  test('a large file is read a piece at a time', async () => {
    const points = Array.from({ length: 40_000 }, (_, x) => ({ xyz: [x, 0, 0] }));
    const source = memory(writeLas(points, { extra: 200 }));
    expect((await surveyCloud(await openCloud(source), 10)).bounds.max[0]).toBe(500_039.999);
    expect(source.longestRead).toBeLessThanOrEqual(2 ** 20);
  });
});

describe('E57', () => {
  test('scaled integers of any width are read across packets and pages', async () => {
    const column = fc.nat(64).chain((bits) => {
      const min = bits === 0 ? 7n : -(2n ** BigInt(bits - 1));
      const max = min + 2n ** BigInt(bits) - 1n;
      const values = fc.array(fc.bigInt({ min, max }), { minLength: 60, maxLength: 60 });
      return values.map((raw) => ({ raw, field: integers(raw, min, max, [0.25, 100]) }));
    });
    const property = fc.asyncProperty(
      triple(column),
      fc.integer({ min: 1, max: 99 }),
      async (axes, step) => {
        const [cartesianX, cartesianY, cartesianZ] = axes.map(({ field }) => field);
        const fields = { rowIndex: cartesianZ, cartesianX, cartesianY, cartesianZ };
        expect(await positionsOf(writeE57([{ count: 60, fields }], { step }))).toEqual(
          Array.from({ length: 60 }, (_, index) =>
            axes.map(({ raw }) => Number(raw[index]) / 4 + 100),
          ),
        );
      },
    );
    await fc.assert(property, SEEDED);
  });

  test('each scan is turned and moved by its own pose', async () => {
    // A third of a turn about the diagonal takes x to y, y to z and z to x.
    const rotation = { w: 0.5, x: 0.5, y: 0.5, z: 0.5 };
    const xml = structure('pose', { rotation, translation: { x: 500_000, y: 5_400_000, z: 0 } });
    expect(await positionsOf(writeE57([{ ...SCAN, xml }, SCAN]))).toEqual(
      near([
        [500_000, 5_400_001, 0],
        [500_003, 5_400_000, 2],
        [1, 0, 0],
        [0, 2, 3],
      ]),
    );
  });

  test('spherical points become Cartesian, and invalid ones of either kind are left out', async () => {
    const fields = {
      sphericalRange: floats([2, 9, 4, 9]),
      sphericalAzimuth: floats([Math.PI / 2, 0, Math.PI, 0]),
      sphericalElevation: floats([0, 0, Math.PI / 6, 0]),
      sphericalInvalidState: integers([0, 1, 0, 2], 0, 2),
    };
    const halfValid = { ...SCAN.fields, cartesianInvalidState: integers([2, 0], 0, 2) };
    const file = writeE57([
      { count: 4, fields },
      { count: 2, fields: halfValid },
    ]);
    expect(await positionsOf(file)).toEqual(
      near([
        [0, 2, 0],
        [-2 * Math.sqrt(3), 0, 2],
        [0, 2, 3],
      ]),
    );
    expect(await surveyOf(file)).toMatchObject({ points: 3, skipped: 3 });
  });

  test('colour and intensity are scaled by their limits, and a scan without colour is grey', async () => {
    const fields = {
      ...SCAN.fields,
      colorRed: integers([0, 65535], 0, 65535),
      colorGreen: singles([0.2, 1]),
      colorBlue: integers([3, 15], 0, 255),
      intensity: integers([-1024, 2048], -4096, 4096),
    };
    const xml =
      structure('colorLimits', { colorBlueMinimum: 0, colorBlueMaximum: 15 }) +
      structure('intensityLimits', { intensityMinimum: -2048, intensityMaximum: 2048 });
    const rows = await rowsOf(writeE57([{ count: 2, fields, xml }, SCAN]));
    expect(rows.slice(0, 3).map((row) => row.slice(3, 7))).toEqual([
      [0, 51, 51, 0.25],
      [255, 255, 255, 1],
      [160, 160, 160, 0],
    ]);
  });
});

describe('PLY', () => {
  test('text and both byte orders give the same points, whatever else the file holds', async () => {
    const properties = {
      nx: 'char',
      z: 'int16',
      x: 'double',
      y: 'int',
      red: 'uchar',
      green: 'uchar',
      blue: 'uchar',
      scalar_Intensity: 'ushort',
      classification: 'uint32',
    };
    const x = fc.double({ min: 1, max: 1e7, noNaN: true });
    const row = fc
      .tuple(
        x,
        fc.integer(),
        fc.integer({ min: -999, max: 999 }),
        triple(fc.nat(255)),
        fc.nat(0xffff),
        fc.nat(255),
      )
      .map((parts) => parts.flat());
    const property = fc.asyncProperty(
      fc.array(row),
      fc.constantFrom(...PLY_FORMATS),
      async (rows, format) => {
        const vertices = rows.map(([a, b, c, ...rest]) => [-1, c, a, b, ...rest]);
        const file = writePly(
          format,
          ['camera', XYZ, ROWS],
          ['vertex', properties, vertices],
          ['edge', XYZ, ROWS],
        );
        expect(await rowsOf(file)).toEqual(rows);
      },
    );
    await fc.assert(property, SEEDED);
  });

  test.each([
    ['a byte-order mark', `\uFEFF${PLY}`],
    ['UTF-16', Buffer.from(`\uFEFF${PLY}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${PLY}`, 'utf16le').swap16()],
    ['a code page', Buffer.from(PLY, 'latin1')],
    ['CRLF', PLY.replaceAll('\n', '\r\n')],
    ['CR', PLY.replaceAll('\n', '\r')],
    ['upper case', PLY.toUpperCase()],
    ['tabs and blank lines', PLY.replaceAll(' ', '\t ').replaceAll('\n', ' \n\n')],
    ['no last line end', PLY.trimEnd()],
    ['decimal commas', PLY.replace('1.5', '1,5')],
  ])('text with %s is read', async (_how, file) => {
    expect(await positionsOf(file)).toEqual(ROWS);
  });

  test('text longer than a batch and a block is read whole', async () => {
    const rows = Array.from({ length: 17_000 }, (_, index) => [index, 1, 2]);
    const text = writePly('ascii', ['vertex', XYZ, rows]).toString().replaceAll('\n', '\r\n');
    expect((await positionsOf(text)).join()).toBe(rows.join());
  });

  test('colours from 0 to 1 are scaled, and points that are no numbers are left out', async () => {
    const properties = { ...XYZ, red: 'float', green: 'float', blue: 'float' };
    const rows = [
      [1, 2, 3, 0, 0.2, 1],
      ['nan', 0, 0, 0, 0, 0],
      [0, '-inf', 0, 0, 0, 0],
      [0, 0, 3.4e38, 0, 0, 0],
    ];
    const { points, skipped, sample } = await surveyOf(
      writePly('ascii', ['vertex', properties, rows]),
    );
    expect([points, skipped, ...sample.colors]).toEqual([1, 3, 0, 51, 255]);
  });

  test('meshes and splats are told from points', async () => {
    const withFaces = (faces) =>
      writePly(
        'ascii',
        ['vertex', XYZ, ROWS],
        ['face', { vertex_indices: 'list uchar int' }, faces],
      );
    const splats = writePly('ascii', ['vertex', { ...XYZ, rot_0: 'float' }, []]);
    const files = [withFaces([]), withFaces([[3, 0, 1, 1]]), splats, Buffer.from('ply\n')];
    expect(await Promise.all(files.map((file) => holdsPlainPoints(memory(file))))).toEqual([
      true,
      false,
      false,
      false,
    ]);
    await expect(open(files[1])).rejects.toThrow('it holds a mesh, not a point cloud');
    await expect(open(splats)).rejects.toThrow('it holds Gaussian splats');
  });
});

describe('damage', () => {
  test.each([
    ['does not begin as a LAS, LAZ, E57 or PLY file', '<html>'],
    ['its header lies past the end', LAS.subarray(0, 100)],
    ['cut short, with 1 of 2 points', LAS.subarray(0, -1)],
    ['it is LAS 2.2', changed(LAS, 24, 2)],
    ['its point format is 11', changed(LAS, 104, 11)],
    ['its points have 26 bytes, and point format 3 needs 34', changed(LAS, 104, 3)],
    ['the scale is 0, 0.001, 0.001', Buffer.from(LAS).fill(0, 131, 139)],
    ['its LASzip record is missing', changed(LAS, 104, 0x82)],
    ['it has no points', writeLas([])],
    ['the page at byte 0 fails its checksum', changed(E57, 99, 1)],
    ['cut short, with 1024 of 2048 bytes', writeE57([SCAN, SCAN, SCAN]).subarray(0, 1024)],
    ['cut short, with 2 of 3 points', writeE57([{ ...SCAN, count: 3 }])],
    ['its XML section is damaged', writeE57([{ ...SCAN, xml: '<pose>' }])],
    [
      'its x "far" is no number',
      writeE57([{ ...SCAN, xml: structure('pose', { translation: { x: 'far' } }) }]),
    ],
    [
      'neither Cartesian nor spherical',
      writeE57([{ count: 1, fields: { cartesianX: floats([1]) } }]),
    ],
    ['its header has no end_header', PLY.slice(0, 40)],
    ['no known format (morse)', PLY.replace('ascii', 'morse')],
    ['its vertices have no z', PLY.replace('float z', 'float w')],
    ['line 10 has "five" in place of a number', PLY.replace('4 5', '4 five')],
    ['line 10 has 2 of 3 values', PLY.replace(' -6', '')],
    ['cut short, with 2 of 3 points', PLY.replace('vertex 2', 'vertex 3')],
    ['cut short, with 1 of 2 points', plainPly('binary_big_endian').subarray(0, -1)],
    [
      'none of its 1 points has a valid position',
      writePly('ascii', ['vertex', XYZ, [[NaN, 0, 0]]]),
    ],
  ])('is named: %s', async (message, file) => {
    await expect(surveyOf(file)).rejects.toThrow(message);
  });

  test('changed or missing bytes give points or a PointCloudError, and nothing else', async () => {
    const files = [
      writeLas([{ xyz: [1, 2, 3] }], { minor: 4, format: 7 }),
      LAS,
      ...PLY_FORMATS.map(plainPly),
      undefined,
      undefined,
    ];
    const changes = fc.array(fc.tuple(fc.nat(700), fc.nat(255)), { maxLength: 4 });
    const property = fc.asyncProperty(
      fc.constantFrom(...files),
      changes,
      fc.option(fc.nat(700), { freq: 2 }),
      async (file, edits, end) => {
        const alter = (bytes) => edits.forEach(([at, value]) => (bytes[at % bytes.length] = value));
        // An E57 file is changed under its checksums, or they would catch it all.
        const bytes = file ? Buffer.from(file) : writeE57([SCAN], { alter });
        if (file) alter(bytes);
        const outcome = await surveyOf(bytes.subarray(0, end ?? undefined)).catch((error) => error);
        expect(outcome instanceof PointCloudError ? { points: 0 } : outcome).toHaveProperty(
          'points',
        );
      },
    );
    await fc.assert(property, { ...SEEDED, numRuns: 800 });
  });
});
