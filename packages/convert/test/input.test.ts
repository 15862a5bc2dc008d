import { spawnSync } from 'node:child_process';
import * as fc from 'fast-check';
import { validatorErrors } from '#test/gltf/validate';
import { ConversionError, convert, isConvertible } from '../src/index.js';
import { igesPlate, stepFile } from './cad-files.js';
import { asciiStl, binaryStl, boxObj, boxPly } from './mesh-files.js';
import { png, refusal, SAVED, source } from './support.js';

const TEXTS = {
  'a.stl': asciiStl(),
  'a.ply': boxPly(),
  'a.obj': `mtllib a.mtl\nusemtl ä\ns 1\n${boxObj()}vt 0 1\nvn 0 0 1\nf 1/1/1 2/1/1 -1/1/1\n`,
  'a.igs': igesPlate(),
  'a.step': stepFile((step) => {
    const box = step.box('Gehäuse', { color: [1, 0, 0] });
    step.assembly('Top', [
      [box, step.frame()],
      [box, step.frame([5, 0, 0])],
    ]);
  }),
};
const MTL = 'newmtl ä\nKd 1 .5 0\nNs 10\nd .5\nmap_Kd -s 2 2 a.png\n';
const FILES = { '/a.mtl': MTL, '/a.png': png(1, 2, 3) };

const hex = async (...input) => Buffer.from((await convert(source(...input))).glb).toString('hex');

test('knows its extensions in any letter case', async () => {
  expect(
    ['a.STEP', 'a.Stp', 'b/a.iges', 'a.IGS', 'a.obj', 'a.stl', 'a.PLY'].every(isConvertible),
  ).toBe(true);
  expect(['a.glb', 'a.jt', 'obj', 'a.obj/b'].some(isConvertible)).toBe(false);
  expect(await refusal('a.jt', 'x')).toBe('there is no reader for ".jt" files');
});

test.each(Object.entries(TEXTS))(
  '%s gives the same bytes however it was saved or named',
  async (path, text) => {
    const clean = await hex(path, text, FILES);
    for (const [way, save] of Object.entries(SAVED)) {
      const saved = await hex(`other ${path}`, save(text), { ...FILES, '/a.mtl': save(MTL) });
      expect([way, saved]).toEqual([way, clean]);
    }
  },
  60_000,
);

test('another process gives the same bytes, and prints nothing', async () => {
  const script = `
    import { convert } from '@vams/convert';
    for (const [path, text] of Object.entries(JSON.parse(process.argv[1]))) {
      const { glb } = await convert({ path, bytes: Buffer.from(text) });
      process.stdout.write(Buffer.from(glb).toString('hex'));
    }`;
  const child = spawnSync(
    process.execPath,
    ['--input-type=module', '-e', script, JSON.stringify(TEXTS)],
    { encoding: 'utf8' },
  );
  let expected = '';
  for (const [path, text] of Object.entries(TEXTS)) expected += await hex(path, text);
  expect(child).toMatchObject({ status: 0, stdout: expected, stderr: '' });
}, 60_000);

describe('damage gives our error or a valid GLB', () => {
  const edits = fc.array(
    fc.record({
      at: fc.noBias(fc.nat(100_000)),
      removed: fc.constantFrom(0, 1, 1, 1, 4, 30),
      inserted: fc.constantFrom(
        '',
        '0',
        '7',
        '-',
        ' ',
        '\n',
        '/',
        ',',
        '(',
        "'",
        '#',
        'nan',
        '1e39',
        '99999999999',
        '\0',
        '\xff\xff\xff\x7f',
      ),
    }),
    { minLength: 1, maxLength: 2 },
  );
  const damaged = (file, changes) =>
    changes.reduce((bytes, { at, removed, inserted }) => {
      const start = at % (bytes.length + 1);
      return Buffer.concat([
        bytes.subarray(0, start),
        Buffer.from(inserted, 'latin1'),
        bytes.subarray(start + removed),
      ]);
    }, Buffer.from(file));
  const alone = (path, file) => (changes) => source(path, damaged(file, changes), FILES);
  const sibling = (path) => (changes) =>
    source('a.obj', TEXTS['a.obj'], { ...FILES, [path]: damaged(FILES[path], changes) });

  test.each([
    ['ASCII STL', 150, alone('a.stl', TEXTS['a.stl'])],
    [
      'binary STL',
      150,
      alone(
        'a.stl',
        binaryStl('COLOR=abcd', (facet) => facet),
      ),
    ],
    ['ASCII PLY', 150, alone('a.ply', TEXTS['a.ply'])],
    ['binary PLY', 150, alone('a.ply', boxPly('binary_little_endian'))],
    ['OBJ', 150, alone('a.obj', TEXTS['a.obj'])],
    ['MTL', 60, sibling('/a.mtl')],
    ['PNG', 30, sibling('/a.png')],
    ['STEP', 15, alone('a.step', TEXTS['a.step'])],
    ['IGES', 30, alone('a.igs', TEXTS['a.igs'])],
  ])(
    '%s',
    async (_, numRuns, make) => {
      const property = fc.asyncProperty(edits, async (changes) => {
        const result = await convert(make(changes)).catch((error) => error);
        if (result instanceof ConversionError) return;
        expect(result).toHaveProperty('glb');
        expect(await validatorErrors(result.glb)).toEqual([]);
      });
      await fc.assert(property, { seed: 1, numRuns });
    },
    120_000,
  );
});

test('a file that states its length is refused wherever it is cut', async () => {
  const files = [
    ...['a.stl', 'a.step', 'a.igs'].map((path) => [path, Buffer.from(TEXTS[path])]),
    ['a.stl', binaryStl('solid')],
    ['a.ply', boxPly('binary_big_endian')],
  ];
  for (const [path, bytes] of files) {
    for (let percent = 0; percent < 98; percent++)
      expect(await refusal(path, bytes.subarray(0, (bytes.length * percent) / 100))).not.toBe('');
  }
});
