/** Writes LAS as the ASPRS specification lays it out. A point has `xyz` as stored integers. */

const LENGTHS = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
const RED_AT = [0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30];

export const SURVEY_GRID = { scale: [0.001, 0.001, 0.001], offset: [500_000, 5_400_000, 0] };

export const lasHasColor = (format) => RED_AT[format] > 0;

/** `records` maps the ID of a projection record to its bytes. The bounds hold any point. */
export function lasHeader(count, options = {}) {
  const { format = 2, minor = 2, extra = 0, grid = SURVEY_GRID, records = {} } = options;
  const header = Buffer.alloc([227, 227, 227, 235, 375][minor]);
  const tail = Object.entries(records).flatMap(([id, data]) => {
    const head = Buffer.alloc(54);
    head.write('LASF_Projection', 2);
    head.writeUInt16LE(Number(id), 18);
    head.writeUInt16LE(data.length, 20);
    return [head, data];
  });
  header.write('LASF');
  header.set([1, minor], 24);
  header.writeUInt16LE(header.length, 94);
  header.writeUInt32LE(header.length + Buffer.concat(tail).length, 96);
  header.writeUInt32LE(tail.length / 2, 100);
  header[104] = format;
  header.writeUInt16LE(LENGTHS[format] + extra, 105);
  if (format < 6) header.writeUInt32LE(count, 107);
  if (minor === 4) header.writeBigUInt64LE(BigInt(count), 247);
  const bounds = grid.offset.flatMap((offset, axis) =>
    [1, -1].map((sign) => offset + sign * 2 ** 31 * grid.scale[axis]),
  );
  for (const [index, value] of [...grid.scale, ...grid.offset, ...bounds].entries()) {
    header.writeDoubleLE(value, 131 + 8 * index);
  }
  return Buffer.concat([header, ...tail]);
}

export function lasPoints(points, { format = 2, minor = 2, extra = 0 } = {}) {
  const length = LENGTHS[format] + extra;
  // What a reader should pass over is all ones, and so are the flags beside the class.
  const bytes = Buffer.alloc(points.length * length, 0xff);
  const flags = format < 6 && minor > 0 ? 0xe0 : 0;
  let at = 0;
  for (const { xyz, rgb = [0, 0, 0], intensity = 0, kind = 0 } of points) {
    for (let part = 0; part < 3; part++) {
      bytes.writeInt32LE(xyz[part], at + 4 * part);
      if (RED_AT[format]) bytes.writeUInt16LE(rgb[part], at + RED_AT[format] + 2 * part);
    }
    bytes.writeUInt16LE(intensity, at + 12);
    bytes[at + (format < 6 ? 15 : 16)] = kind | flags;
    at += length;
  }
  return bytes;
}

export const writeLas = (points, options) =>
  Buffer.concat([lasHeader(points.length, options), lasPoints(points, options)]);
