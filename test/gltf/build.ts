const COMPONENT_TYPES = { Uint8Array: 5121, Uint16Array: 5123, Float32Array: 5126 };
const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

const padded = (bytes, fill) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, fill)]);
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

/** A GLB of exactly this JSON, valid or not. It may be given as text. */
export function packGlb(json, binary = Buffer.alloc(0)) {
  const text = padded(Buffer.from(typeof json === 'string' ? json : JSON.stringify(json)), ' ');
  const data = padded(binary, 0);
  const chunks = Buffer.concat([
    words(text.length, 0x4e4f534a),
    text,
    ...(data.length > 0 ? [words(data.length, 0x004e4942), data] : []),
  ]);
  return Buffer.concat([words(0x46546c67, 2, 12 + chunks.length), chunks]);
}

export function unpackGlb(glb) {
  const bytes = Buffer.from(glb);
  const jsonEnd = 20 + bytes.readUInt32LE(12);
  const text = bytes.toString('utf8', 20, jsonEnd);
  return { text, json: JSON.parse(text), binary: bytes.subarray(jsonEnd + 8) };
}

/** A glTF model built by hand. Tests edit `json` directly, to make it right or wrong. */
export class Model {
  json = { asset: { version: '2.0' } };
  binary = Buffer.alloc(0);

  /** Appends to a top-level list, and gives the index. */
  add(list, entry) {
    return (this.json[list] ??= []).push(entry) - 1;
  }

  uses(...extensions) {
    for (const name of extensions) this.add('extensionsUsed', name);
    return this;
  }

  view(bytes) {
    const byteOffset = this.binary.length;
    this.binary = padded(Buffer.concat([this.binary, bytes]), 0);
    this.json.buffers = [{ byteLength: this.binary.length }];
    return this.add('bufferViews', { buffer: 0, byteOffset, byteLength: bytes.length });
  }

  accessor(type, values) {
    const size = COMPONENTS[type];
    const bound = (pick) =>
      Array.from({ length: size }, (_, at) =>
        values.filter((_value, index) => index % size === at).reduce((a, b) => pick(a, b)),
      );
    return this.add('accessors', {
      bufferView: this.view(Buffer.from(values.buffer)),
      componentType: COMPONENT_TYPES[values.constructor.name],
      count: values.length / size,
      type,
      min: bound(Math.min),
      max: bound(Math.max),
    });
  }

  glb() {
    return packGlb(this.json, this.binary);
  }

  /** The text of a .gltf whose buffer is at `uri`, by default inside it. */
  gltf(uri = `data:application/octet-stream;base64,${this.binary.toString('base64')}`) {
    return JSON.stringify({ ...this.json, buffers: [{ byteLength: this.binary.length, uri }] });
  }
}

/** The eight corners of a box from the origin to `size`. */
export const boxCorners = (size = [1, 1, 1]) =>
  Array.from({ length: 8 }, (_, corner) => size.map((side, axis) => ((corner >> axis) & 1) * side));

/** One node, `box`, with one mesh of `boxCorners(size)` and one material. */
export function boxModel({ size = [1, 1, 1], color = [1, 1, 1, 1] } = {}) {
  const model = new Model();
  const faces = ['021123', '456576', '014154', '263367', '042246', '135375'];
  const primitive = {
    attributes: { POSITION: model.accessor('VEC3', Float32Array.from(boxCorners(size).flat())) },
    indices: model.accessor('SCALAR', Uint16Array.from(faces.join(''), Number)),
    material: model.add('materials', { pbrMetallicRoughness: { baseColorFactor: color } }),
  };
  const mesh = model.add('meshes', { primitives: [primitive] });
  model.json.scene = model.add('scenes', { nodes: [model.add('nodes', { name: 'box', mesh })] });
  return model;
}

export const boxGlb = (options) => boxModel(options).glb();
