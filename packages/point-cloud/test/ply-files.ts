const TYPES = {
  char: ['Int8', 1],
  uchar: ['Uint8', 1],
  int16: ['Int16', 2],
  ushort: ['Uint16', 2],
  int: ['Int32', 4],
  uint32: ['Uint32', 4],
  float: ['Float32', 4],
  double: ['Float64', 8],
};

export const PLY_FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];

/** An element is `[name, { property: type }, rows]`. */
export function writePly(format, ...elements) {
  const header = elements.flatMap(([name, properties, rows]) => [
    `element ${name} ${rows.length}`,
    ...Object.entries(properties).map(([property, type]) => `property ${String(type)} ${property}`),
  ]);
  const body = elements.flatMap(([, properties, rows]) =>
    rows.flatMap((row) =>
      format === 'ascii'
        ? Buffer.from(`${row.join(' ')}\n`)
        : Object.values(properties).map((type, index) => {
            const [name, size] = TYPES[type];
            const view = new DataView(new ArrayBuffer(size));
            view[`set${name}`](0, row[index], format.includes('little'));
            return Buffer.from(view.buffer);
          }),
    ),
  );
  const text = ['ply', `format ${format} 1.0`, 'comment Größe', ...header, 'end_header', ''];
  return Buffer.concat([Buffer.from(text.join('\n')), ...body]);
}
