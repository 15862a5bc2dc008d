/** A box of 1 × 2 × 3, whose faces run anticlockwise from outside. Its area is 22. */
export const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [
  bits & 1,
  bits & 2,
  bits & 4 ? 3 : 0,
]);
export const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

const TRIANGLES = QUADS.flatMap(([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
]).map((corners) => corners.map((corner) => CORNERS[corner]));

export function asciiStl(name = 'Gehäuse links') {
  const facet = (points) =>
    `facet normal 0 0 0\n outer loop\n${points.map((point) => `  vertex ${point.join(' ')}\n`).join('')} endloop\nendfacet\n`;
  return `solid ${name}\n${TRIANGLES.map(facet).join('')}endsolid ${name}\n`;
}

export function binaryStl(header = '', attribute = (_facet) => 0) {
  const bytes = Buffer.alloc(84 + 50 * 12);
  bytes.write(header, 'latin1');
  bytes.writeUInt32LE(12, 80);
  for (const [facet, points] of TRIANGLES.entries()) {
    for (const [at, value] of points.flat().entries())
      bytes.writeFloatLE(value, 96 + 50 * facet + 4 * at);
    bytes.writeUInt16LE(attribute(facet), 132 + 50 * facet);
  }
  return bytes;
}

export const boxObj = () =>
  [
    'o Gehäuse links',
    ...CORNERS.map((point) => `v ${point.join(' ')}`),
    ...QUADS.map((quad) => `f ${quad.map((corner) => corner + 1).join(' ')}`),
    '',
  ].join('\n');

export const asciiPly = (header, body) =>
  `ply\nformat ascii 1.0\n${header.join('\n')}\nend_header\n${body.join('\n')}\n`;

export const properties = (type, names) =>
  names.split(' ').map((name) => `property ${type} ${name}`);

/** Every vertex has the colour 255, 204, 51. */
export function boxPly(format = 'ascii') {
  const header = [
    'comment Gehäuse',
    'element vertex 8',
    ...properties('float', 'x y z'),
    ...properties('uchar', 'red green blue'),
    'element face 6',
    'property list uchar int vertex_indices',
  ];
  const rows = [
    ...CORNERS.map((point) => [...point, 255, 204, 51]),
    ...QUADS.map((quad) => [4, ...quad]),
  ];
  if (format === 'ascii')
    return asciiPly(
      header,
      rows.map((row) => row.join(' ')),
    );
  const words = (Type, values) => {
    const bytes = Buffer.from(new Type(values).buffer);
    return format === 'binary_big_endian' ? bytes.swap32() : bytes;
  };
  return Buffer.concat([
    Buffer.from(`ply\nformat ${format} 1.0\n${header.join('\n')}\nend_header\n`),
    ...CORNERS.flatMap((point) => [words(Float32Array, point), Buffer.from([255, 204, 51])]),
    ...QUADS.flatMap((quad) => [Buffer.from([4]), words(Int32Array, quad)]),
  ]);
}
