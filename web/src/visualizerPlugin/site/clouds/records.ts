/** Potree and LAS both keep a point in a record of fixed size that starts with three integers. */
export interface RecordLayout {
  size: number;
  scale: number[];
  offset: number[];
  /** Where in a record each lies, if it has one. */
  rgb?: number;
  intensity?: number;
  classification?: number;
}

export interface PointData {
  positions: Float32Array;
  /** Red, green, blue and intensity. */
  shades: Uint16Array;
  classes: Uint8Array;
}

export function unpack(records: Uint8Array, layout: RecordLayout, origin: number[]): PointData {
  const { size, scale, rgb, intensity, classification } = layout;
  const view = new DataView(records.buffer, records.byteOffset, records.length);
  const count = Math.floor(records.length / size);
  const shift = layout.offset.map((offset, axis) => offset - origin[axis]!);
  const positions = new Float32Array(3 * count);
  const shades = new Uint16Array(4 * count);
  const classes = new Uint8Array(count);
  for (let point = 0, at = 0; point < count; point++, at += size) {
    for (let i = 0; i < 3; i++) {
      positions[3 * point + i] = view.getInt32(at + 4 * i, true) * scale[i]! + shift[i]!;
      if (rgb) shades[4 * point + i] = view.getUint16(at + rgb + 2 * i, true);
    }
    if (intensity) shades[4 * point + 3] = view.getUint16(at + intensity, true);
    if (classification) classes[point] = view.getUint8(at + classification);
  }
  return { positions, shades, classes };
}
