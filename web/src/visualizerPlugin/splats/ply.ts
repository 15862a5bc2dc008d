const HEADER_BYTES = 65_536;

/** The size of each type, and the name by which both libraries know it. */
const TYPES = new Map(
  (
    [
      ['char', 'int8', 1],
      ['uchar', 'uint8', 1],
      ['short', 'int16', 2],
      ['ushort', 'uint16', 2],
      ['int', 'int32', 4],
      ['uint', 'uint32', 4],
      ['float', 'float32', 4],
      ['double', 'float64', 8],
    ] as const
  ).flatMap(([name, alias, size]) => [name, alias].map((key: string) => [key, { name, size }])),
);

const PLAIN = 'x y z opacity scale_0 scale_1 scale_2 rot_0 rot_1 rot_2 rot_3'.split(' ');
const PACKED = ['position', 'rotation', 'scale', 'color'].map((name) => `packed_${name}`);

interface Element {
  name: string;
  count: number;
  properties: { type: string; name: string }[];
}

/**
 * Checks that a PLY holds all of its splats, and rewrites its header in place in the one spelling
 * that the libraries read. The result starts where `bytes` does.
 */
export function tidySplatPly(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, HEADER_BYTES));
  if (!/^(ï»¿)?ply\s/.test(head)) throw new Error('it is not a PLY file');
  const header = /^.*?\nend_header[ \t]*\r?\n/s.exec(head)?.[0];
  if (!header) throw new Error('its header is cut short');
  const lines = header.split('\n').map((line) => line.trim().split(/\s+/));
  const elements = elementsOf(lines).filter(({ name, count }) => count > 0 || name === 'vertex');
  checkSplats(elements);
  if (lines.find(([word]) => word === 'format')?.[1] !== 'binary_little_endian') {
    throw new Error('splats are read only from a binary, little-endian PLY');
  }

  const tidy = ['ply', 'format binary_little_endian 1.0'];
  // These say how the splats were trained.
  tidy.push(
    ...(header.match(/^comment (antialiased|SplatRenderMode|postshot\.anti)[ -~]*/gim) ?? []),
  );
  let length = 0;
  for (const { name, count, properties } of elements) {
    tidy.push(`element ${name} ${count}`);
    for (const property of properties) {
      const type = TYPES.get(property.type);
      if (!type) throw new Error(`its property type "${property.type}" is not supported`);
      tidy.push(`property ${type.name} ${property.name}`);
      length += count * type.size;
    }
  }
  if (header.length + length > bytes.length) throw new Error('it is cut short');
  const text = `${tidy.join('\n')}\nend_header\n`.replaceAll(/[^ -~\n]/g, '_');
  bytes.copyWithin(text.length, header.length);
  new TextEncoder().encodeInto(text, bytes);
  return bytes.subarray(0, text.length + length);
}

function elementsOf(lines: string[][]): Element[] {
  const elements: Element[] = [];
  for (const [word, first = '', second = ''] of lines) {
    if (word === 'element') elements.push({ name: first, count: Number(second), properties: [] });
    if (word === 'property') elements.at(-1)?.properties.push({ type: first, name: second });
  }
  return elements;
}

function checkSplats(elements: Element[]): void {
  const vertex = elements.find(({ name }) => name === 'vertex');
  if (!vertex || !(vertex.count > 0)) throw new Error('it holds no splats');
  const names = new Set(vertex.properties.map(({ name }) => name));
  if (PACKED.every((name) => names.has(name))) return;
  if (!names.has('rot_0')) {
    const kind = elements.some(({ name }) => name === 'face') ? 'a mesh' : 'plain points';
    throw new Error(`it holds ${kind}, not Gaussian splats`);
  }
  const missing = PLAIN.filter((name) => !names.has(name));
  if (missing.length > 0) throw new Error(`its splats lack ${missing.join(', ')}`);
}
