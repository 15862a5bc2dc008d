import { crc32, deflateSync } from 'node:zlib';
import { vec3 } from 'gl-matrix';
import { transformed } from '#test/gltf/geometry';
import { defaultScene, descendants, readModel } from '#test/gltf/read';
import { validatorErrors } from '#test/gltf/validate';
import { ConversionError, convert } from '../src/index.js';

/** A source among `files`, which are keyed by absolute path. `asked` gathers what it opens. */
export const source = (path, content, files = {}, asked = []) => ({
  path,
  bytes: Buffer.from(content),
  async open(wanted) {
    asked.push(wanted);
    return wanted in files ? Buffer.from(files[wanted]) : undefined;
  },
  list: async () => Object.keys(files),
});

export const elements = (accessor) =>
  Array.from({ length: accessor.getCount() }, (_, index) => accessor.getElement(index, []));

/** Converts, has the Khronos validator pass the result, and measures it through glTF-Transform. */
export async function converted(...input) {
  const { glb, warnings } = await convert(source(...input));
  expect(await validatorErrors(glb)).toEqual([]);
  const document = await readModel(glb);
  const nodes = descendants(defaultScene(document));
  const primitives = nodes.flatMap((node) => node.getMesh()?.listPrimitives() ?? []);
  const colors = primitives.map((each) => each.getMaterial().getBaseColorFactor().slice(0, 3));
  const attribute = (name) => elements(primitives[0].getAttribute(name));
  const root = document.getRoot();
  return { glb, warnings, root, nodes, primitives, colors, attribute, ...measure(nodes) };
}

/** `facing` is the sum of the triangles' normals, each as long as its area. */
export function measure(nodes) {
  const bounds = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  const facts = { bounds, triangles: 0, area: 0, volume: 0, facing: [0, 0, 0] };
  for (const node of nodes) {
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const points = transformed(
        node.getWorldMatrix(),
        elements(primitive.getAttribute('POSITION')),
      );
      for (const point of points) {
        vec3.min(bounds, bounds, point);
        for (const axis of [0, 1, 2]) bounds[3 + axis] = Math.max(bounds[3 + axis], point[axis]);
      }
      const indices = primitive.getMode() === 4 ? primitive.getIndices().getArray() : [];
      for (let at = 0; at < indices.length; at += 3) {
        const [a, b, c] = [0, 1, 2].map((corner) => points[indices[at + corner]]);
        const normal = vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a));
        facts.triangles++;
        facts.area += vec3.length(normal) / 2;
        facts.volume += vec3.dot(a, normal) / 6;
        vec3.scaleAndAdd(facts.facing, facts.facing, normal, 0.5);
      }
    }
  }
  return facts;
}

export async function refusal(...input) {
  const error = await convert(source(...input)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConversionError);
  return error.message;
}

export const near = (value, digits = 5) =>
  Array.isArray(value) ? value.map((each) => near(each, digits)) : expect.closeTo(value, digits);

/** sRGB 0.5, 0.8 and 0.2 in linear light, by the formula of IEC 61966-2-1. */
export const [HALF, FOUR_FIFTHS, FIFTH] = [0.214041, 0.603827, 0.033105];

/** The ways in which people's tools save text. */
export const SAVED = {
  'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'a code page': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
};

/** One pixel. */
export function png(...rgb) {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([
      Buffer.alloc(4),
      Buffer.from(type),
      Buffer.from(data),
      Buffer.alloc(4),
    ]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', [0, 0, 0, 1, 0, 0, 0, 1, 8, 2, 0, 0, 0]),
    chunk('IDAT', deflateSync(Buffer.from([0, ...rgb]))),
    chunk('IEND', []),
  ]);
}
