import { boxModel, packGlb } from '#test/gltf/build';
import {
  build,
  buildValid,
  glbPart,
  occurrences,
  partOf,
  PNG,
  problemsOf,
  rootOf,
  textured,
} from './support.js';

const model = boxModel();
model.json.nodes[0].name = 'Gehäuse';
const pretty = JSON.stringify(JSON.parse(model.gltf()), null, 2);

test.each([
  ['a .gltf', pretty],
  ['a byte-order mark', `\uFEFF${pretty}`],
  ['UTF-16', Buffer.from(`\uFEFF${pretty}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(pretty, 'utf16le').swap16()],
  ['Windows line ends', `\r\n${pretty.replaceAll('\n', '\r\n')}`],
  ['Windows-1252', Buffer.from(pretty, 'latin1')],
  [
    'a GLB with a byte-order mark in its JSON',
    packGlb(`\uFEFF${JSON.stringify(model.json)}`, model.binary),
  ],
  [
    'a GLB whose JSON is padded with zeros',
    packGlb(JSON.stringify(model.json).padEnd(1999, '\0'), model.binary),
  ],
  ['a GLB with bytes after its end', Buffer.concat([model.glb(), Buffer.from('\r\n')])],
])('%s gives the same result as a clean GLB, whatever its name', async (_name, bytes) => {
  const clean = await buildValid(rootOf(glbPart(model)));
  for (const path of ['/a.glb', '/a.gltf']) {
    expect((await build(rootOf(partOf({ [path]: bytes })))).glb).toEqual(clean.glb);
  }
});

test('a guess at the encoding is a warning', async () => {
  const { warnings } = await build(rootOf(partOf({ '/a.gltf': Buffer.from(pretty, 'latin1') })));
  expect(warnings).toEqual(['a.gltf: its JSON is not UTF-8 and was read as windows-1252']);
});

const referringTo = (uri, files) =>
  partOf({ '/models/v1/a.gltf': textured(boxModel(), { uri }).gltf(), ...files });

test.each([
  ['my%20paint.png', '/models/v1/my paint.png'],
  ['my paint.png', '/models/v1/my paint.png'],
  ['.\\maps\\paint.png', '/models/v1/maps/paint.png'],
  ['../../maps//paint.png', '/maps/paint.png'],
  ['/maps/paint.png', '/maps/paint.png'],
  ['u\u0308.png', '/models/v1/\u00fc.png'],
  ['u%CC%88.png', '/models/v1/\u00fc.png'],
  ['100%.png', '/models/v1/100%.png'],
  ['a%20b.png', '/models/v1/a%20b.png'],
  ['no#1+2?.png', '/models/v1/no#1+2?.png'],
  ['paint.png?v=2', '/models/v1/paint.png'],
  ['misnamed.jpg', '/models/v1/misnamed.jpg'],
  [`data:image/png;base64,${PNG.toString('base64')}`, '/unused'],
])('the URI %s is found', async (uri, path) => {
  const { binary, json } = await buildValid(rootOf(referringTo(uri, { [path]: PNG })));
  expect(occurrences(binary, PNG)).toBe(1);
  expect(json.images).toEqual([{ mimeType: 'image/png', bufferView: expect.any(Number) }]);
});

test.each([
  ['https://example.invalid/a.png', 'not a relative path'],
  ['//example.invalid/a.png', 'not a relative path'],
  ['file:///maps/a.png', 'not a relative path'],
  ['C:\\maps\\a.png', 'not a relative path'],
  ['\\\\server\\maps\\a.png', 'not a relative path'],
  ['../../../a.png', "outside the part's folders"],
  ['%2e%2e%2f..%5c../a.png', "outside the part's folders"],
  ['a%00.png', 'not a file name'],
])('the URI %s is refused and never opened', async (uri, reason) => {
  const part = referringTo(uri);
  expect(await problemsOf(rootOf(part))).toEqual([
    expect.stringContaining(`images[0] refers to ${JSON.stringify(uri)}, which is ${reason}`),
  ]);
  expect(part.opened).toEqual([part.path]);
});

test('each missing file is named once', async () => {
  const part = partOf({ '/m/a.gltf': textured(boxModel(), { uri: 'a.png' }).gltf('a.bin') });
  expect(await problemsOf(rootOf(part))).toEqual([
    'm/a.gltf: buffers[0] refers to "a.bin", but there is no file "/m/a.bin"',
    'm/a.gltf: images[0] refers to "a.png", but there is no file "/m/a.png"',
  ]);
});

test('an image in an unknown format is kept, with a warning', async () => {
  const { warnings, binary } = await build(rootOf(referringTo('/a.tga', { '/a.tga': 'pixels' })));
  expect(warnings).toEqual([expect.stringContaining('images[0] is in an unknown format')]);
  expect(occurrences(binary, 'pixels')).toBe(1);
});
