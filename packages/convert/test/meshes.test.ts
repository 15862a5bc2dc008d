import { asciiPly, asciiStl, binaryStl, boxObj, boxPly, properties } from './mesh-files.js';
import { converted, FIFTH, FOUR_FIFTHS, HALF, near, png, refusal } from './support.js';

const BOX = {
  triangles: 12,
  area: near(22),
  volume: near(6),
  bounds: [0, 0, 0, 1, 2, 3],
  warnings: [],
};
const names = ({ nodes }) => nodes.map((node) => node.getName());
const distinct = (rows) => [...new Map(rows.map((row) => [String(row), row])).values()];
const patched = (bytes, patch) => (patch(bytes), bytes);

describe('STL', () => {
  test.each([
    ['text with zero normals', asciiStl()],
    [
      'text in capitals with NaN normals',
      asciiStl().replaceAll('normal 0', 'normal -1.#IND').toUpperCase(),
    ],
    ['binary', binaryStl()],
    ['binary that begins with "solid"', binaryStl('solid box'.padEnd(80))],
    [
      'the same with a line end added',
      Buffer.concat([binaryStl('solid box'), Buffer.from('\r\n')]),
    ],
  ])('reads %s, and stores each corner once', async (_, file) => {
    const box = await converted('a.stl', file);
    expect(box).toMatchObject(BOX);
    expect(box.attribute('POSITION')).toHaveLength(8);
  });

  test('makes a node of each solid', async () => {
    const model = await converted(
      'a.stl',
      `${asciiStl('left half')}solid none\nendsolid\n${asciiStl('right')}`,
    );
    expect([names(model), model.triangles]).toEqual([['left half', 'right'], 24]);
  });

  test('reads both conventions for colour', async () => {
    const header = 'COLOR=\xff\xcc\x33\xff';
    const whole = await converted(
      'a.stl',
      binaryStl(header, () => 0x8000),
    );
    expect(whole.colors).toEqual(near([[1, FOUR_FIFTHS, FIFTH]]));
    const materialise = await converted(
      'a.stl',
      binaryStl(header, (facet) => (facet ? 0x8000 : 31)),
    );
    expect(distinct(materialise.attribute('COLOR_0'))).toEqual(
      near([
        [1, 0, 0],
        [1, FOUR_FIFTHS, FIFTH],
      ]),
    );
    const viscam = await converted(
      'a.stl',
      binaryStl('', (facet) => 0x8000 | (facet ? 31 << 10 : 31)),
    );
    expect(distinct(viscam.attribute('COLOR_0'))).toEqual([
      [0, 0, 1],
      [1, 0, 0],
    ]);
  });

  test.each([
    ['the file is empty', ''],
    ['no geometry', 'solid a\nendsolid a'],
    ['not STL', '<html></html>'],
    ['ends before "endsolid"', asciiStl().replace(/endsolid.*/, '')],
    ['line 4: expected a finite number, found "NaN"', asciiStl().replace('vertex 0', 'vertex NaN')],
    ['the coordinate 1e+60 is out of range', asciiStl().replace('vertex 0', 'vertex 1e60')],
    ['counts 12 triangles, but the file holds 11', binaryStl('solid').subarray(0, -1)],
    ['counts 4294967295 triangles', binaryStl().fill(255, 80, 84)],
    [
      'triangle 2 has the coordinate NaN',
      patched(binaryStl(), (bytes) => bytes.writeFloatLE(NaN, 146)),
    ],
  ])('refuses: %s', async (cause, file) => {
    expect(await refusal('a.stl', file)).toContain(cause);
  });
});

describe('PLY', () => {
  const xyz = (count, type = 'float') => [`element vertex ${count}`, ...properties(type, 'x y z')];
  const square = ['0 0 0', '1 0 0', '0 1 0', '1 1 0'];

  test.each(['ascii', 'binary_little_endian', 'binary_big_endian'])('reads %s', async (format) => {
    const box = await converted('a.ply', boxPly(format));
    expect(box).toMatchObject({ ...BOX, colors: [[1, 1, 1]] });
    expect(distinct(box.attribute('COLOR_0'))).toEqual(near([[1, FOUR_FIFTHS, FIFTH]]));
  });

  test('reads points, without those that the scanner missed', async () => {
    const cloud = await converted(
      'a.ply',
      asciiPly(
        [...xyz(3), ...properties('float', 'r g b'), 'element face 0'],
        ['1 2 3 .5 0 1', 'nan nan nan 0 0 0', '4 5 6 1 1 1'],
      ),
    );
    expect(cloud.primitives[0].getMode()).toBe(0);
    expect(cloud.attribute('POSITION')).toEqual([
      [1, 2, 3],
      [4, 5, 6],
    ]);
    expect(cloud.attribute('COLOR_0')[0]).toEqual(near([HALF, 0, 1]));
    expect(cloud.warnings).toEqual(['1 of 3 points have no finite position, and are left out']);
  });

  test('keeps millimetres at map coordinates', async () => {
    const { bounds } = await converted(
      'a.ply',
      asciiPly(xyz(2, 'double'), ['500000.001 5400000.002 3', '500010.004 5400010.005 6']),
    );
    expect(bounds).toEqual(near([500000.001, 5400000.002, 3, 500010.004, 5400010.005, 6]));
  });

  test('reads colours of faces, past properties that it has no use for', async () => {
    const header = [
      ...xyz(4),
      'element face 2',
      'property list uchar float other',
      'property list uchar int vertex_index',
      ...properties('uchar', 'red green blue'),
    ];
    const model = await converted(
      'a.ply',
      asciiPly(header, [...square, '1 9 3 0 1 2 255 0 0', '0 3 1 3 2 0 0 255']),
    );
    expect(model.attribute('COLOR_0').map(String)).toEqual([
      ...Array(3).fill('1,0,0'),
      ...Array(3).fill('0,0,1'),
    ]);
  });

  test('reads triangle strips', async () => {
    const header = [...xyz(4), 'element tristrips 1', 'property list int int vertex_indices'];
    expect(
      await converted('a.ply', asciiPly(header, [...square, '8 0 1 2 3 -1 0 1 2'])),
    ).toMatchObject({ triangles: 3, facing: [0, 0, 1.5] });
  });

  test('gives Gaussian splats as coloured points, and says so', async () => {
    const splats = await converted(
      'a.ply',
      asciiPly(
        [...xyz(1), ...properties('float', 'f_dc_0 f_dc_1 f_dc_2 opacity')],
        ['1 2 3 0 9 -9 1'],
      ),
    );
    expect(splats.attribute('COLOR_0')).toEqual(near([[HALF, 1, 0]]));
    expect(splats.warnings).toEqual([expect.stringContaining('Gaussian splats')]);
  });

  test.each([
    ['not PLY', 'solid'],
    ['no "end_header"', boxPly().slice(0, 60)],
    ['"property real x" is not valid', boxPly().replace('float', 'real')],
    ['ends in face 6 of 6', boxPly().slice(0, -4)],
    ['ends in face 6 of 6', boxPly('binary_big_endian').subarray(0, -1)],
    ['counts 999999999999 of "vertex"', boxPly().replace('vertex 8', 'vertex 999999999999')],
    ['face 1 has the index 8, but there are 8 vertices', boxPly().replace('4 0 2', '4 8 2')],
    ['vertex 1 has the coordinate NaN', boxPly().replace('0 0 0', 'nan 0 0')],
    ['line 14: "x" is not a number', boxPly().replace('0 0 0', 'x 0 0')],
    [
      'compressed Gaussian splats',
      asciiPly(['element vertex 1', 'property uint packed_position'], ['1']),
    ],
  ])('refuses: %s', async (cause, file) => {
    expect(await refusal('a.ply', file)).toContain(cause);
  });
});

describe('OBJ', () => {
  const POINTS = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
  const textured = (library) =>
    `mtllib ${library}\n${POINTS}vt 0 0\nvt 1 0\nvt 0 .25\nusemtl old oak\nf 1/1 2/2 3/3\n`;
  const oak = (map) => `newmtl old oak\nKd 1 .5 .2\nmap_Kd ${map}\n`;

  test('reads a box of quads', async () => {
    const box = await converted('a.obj', boxObj());
    expect(box).toMatchObject(BOX);
    expect(names(box)).toEqual(['Gehäuse links']);
  });

  test('reads negative indices, continued lines, comments, objects and groups', async () => {
    const text = `# from C:\\models\\\no car\ng left door\n${POINTS}f -3 \\\n -2 -1 # one\ng roof\nv\t0 0 2,5\nf 1 2 -1\n`;
    const model = await converted('a.obj', text);
    expect(model).toMatchObject({ triangles: 2, area: near(1.75) });
    expect(names(model)).toEqual(['car', 'left door', 'roof']);
  });

  test.each([
    ['1 2 3 4 5 6', 5],
    ['6 5 4 3 2 1', -5],
    ['1 2 2 3 4 5 6', 5],
  ])('cuts the concave face %s within its outline', async (face, facing) => {
    const points = ['3 1', '1 1', '1 3', '0 3', '0 0', '3 0'].map((point) => `v 7 ${point}\n`);
    expect(await converted('a.obj', `${points.join('')}f ${face}\n`)).toMatchObject({
      area: near(5),
      facing: near([facing, 0, 0]),
    });
  });

  test('reads lines and points', async () => {
    const { primitives } = await converted('a.obj', `${POINTS}l 1 2 3\np 1\n`);
    expect(primitives.map((each) => [each.getMode(), each.getIndices().getCount()])).toEqual([
      [1, 4],
      [0, 1],
    ]);
  });

  test.each(['1 .8 .2', '255 204 51'])('reads the vertex colour %s', async (color) => {
    const model = await converted('a.obj', `${POINTS.replaceAll('\n', ` ${color}\n`)}f 1 2 3`);
    expect(distinct(model.attribute('COLOR_0'))).toEqual(near([[1, FOUR_FIFTHS, FIFTH]]));
  });

  test('scales normals, mends zero ones, and makes them for smoothing groups', async () => {
    const given = await converted('a.obj', `${POINTS}vn 0 5 0\nvn 0 0 0\nf 1//1 3//2 2//1`);
    expect(given.attribute('NORMAL')).toEqual(
      near([
        [0, 1, 0],
        [0, 0, -1],
        [0, 1, 0],
      ]),
    );
    const smooth = await converted('a.obj', `${POINTS}v 0 0 1\ns 1\nf 1 2 3\nf 2 1 4`);
    expect(smooth.attribute('NORMAL')[0]).toEqual(near([0, Math.SQRT1_2, Math.SQRT1_2]));
  });

  test.each([
    ['my wood.mtl', 'maps/oak 1.png'],
    ['.\\MY WOOD.MTL', '.\\Maps\\OAK 1.PNG'],
    ['C:\\Users\\a\\my wood.mtl', '"D:\\work\\maps\\oak 1.png"'],
    ['../m/my wood.mtl', '-bm 1 -clamp off /home/a/maps/oak 1.png'],
  ])('finds %s and %s', async (library, map) => {
    const files = { '/m/my wood.mtl': oak(map), '/m/maps/oak 1.png': png(1, 2, 3) };
    const model = await converted('/m/a.obj', textured(library), files);
    expect(model).toMatchObject({ warnings: [], colors: near([[1, HALF, FIFTH]]) });
    expect(Buffer.from(model.primitives[0].getMaterial().getBaseColorTexture().getImage())).toEqual(
      png(1, 2, 3),
    );
    expect(model.attribute('TEXCOORD_0')).toEqual([
      [0, 1],
      [1, 1],
      [0, 0.75],
    ]);
  });

  test('reads several libraries, opacity, glow and the layout of a texture', async () => {
    const files = {
      '/a.mtl': '',
      '/b.mtl': `${oak('-s 2 2 1 -o .5 0 a.png')}d .25\nKe .5\n`,
      '/a.png': png(0, 0, 0),
    };
    const model = await converted('a.obj', textured('a.mtl b.mtl'), files);
    const material = model.primitives[0].getMaterial();
    expect([material.getAlphaMode(), material.getAlpha(), material.getEmissiveFactor()]).toEqual([
      'BLEND',
      0.25,
      near([HALF, HALF, HALF]),
    ]);
    expect(model.attribute('TEXCOORD_0')).toEqual([
      [0.5, 1],
      [2.5, 1],
      [0.5, 0.5],
    ]);
  });

  test.each([
    ['the material library "a.mtl" is missing', {}],
    ['the material "old oak" is not defined', { '/a.mtl': 'newmtl elm' }],
    [
      'the material library "a.mtl" is left out: line 2: "x" is not a finite number',
      { '/a.mtl': 'newmtl old oak\nKd x' },
    ],
    ['the texture "a.png" is missing', { '/a.mtl': oak('a.png') }],
    [
      'the texture "a.png" is left out: it is not a whole PNG or JPEG image',
      { '/a.mtl': oak('a.png'), '/a.png': png(0, 0, 0).subarray(0, 40) },
    ],
  ])('warns: %s', async (warning, files) => {
    expect(await converted('a.obj', textured('a.mtl'), files)).toMatchObject({
      triangles: 1,
      warnings: [warning],
    });
  });

  test.each([
    ['../../../b.mtl', ['/b.mtl', '/m/b.mtl']],
    ['C:\\b.mtl', ['/m/b.mtl']],
    ['https://example.invalid/b.mtl', []],
  ])('looks for %s only within the asset', async (library, expected) => {
    const asked = [];
    await converted('/m/a.obj', textured(library), {}, asked);
    expect(asked).toEqual(expected);
  });

  test.each([
    ['no geometry', '<html></html>'],
    ['zero bytes', binaryStl('abcd')],
    ['line 4: the index "4" is none of the 3 vertices', `${POINTS}f 1 2 4`],
    ['the index "0"', `${POINTS}f 0 1 2`],
    ['the index "-4"', `${POINTS}f 1 2 -4`],
    ['line 4: a face needs three corners', `${POINTS}f 1 2`],
    ['line 1: "nan" is not a finite number', 'v 0 nan 0'],
    ['line 1: a number is missing', 'v 0 1'],
  ])('refuses: %s', async (cause, file) => {
    expect(await refusal('a.obj', file)).toContain(cause);
  });
});
