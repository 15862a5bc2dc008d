const ARRAY_BUFFER = 34962;
const ELEMENT_ARRAY_BUFFER = 34963;
const UNSIGNED_SHORT = 5123;
const UNSIGNED_INT = 5125;
const FLOAT = 5126;

export const padded = (length: number): number => Math.ceil(length / 4) * 4;

/** The binary chunk, with the views and accessors that describe it. */
export class Binary {
  readonly accessors: object[] = [];
  readonly bufferViews: object[] = [];
  readonly pieces: { offset: number; bytes: Uint8Array }[] = [];
  length = 0;

  view({ buffer, byteOffset, byteLength }: ArrayBufferView, target?: number): number {
    const offset = this.length;
    this.pieces.push({ offset, bytes: new Uint8Array(buffer, byteOffset, byteLength) });
    this.length += padded(byteLength);
    return this.bufferViews.push({ buffer: 0, byteOffset: offset, byteLength, target }) - 1;
  }

  attribute(values: Float32Array, size: 2 | 3, bounds?: object): number {
    const bufferView = this.view(values, ARRAY_BUFFER);
    const count = values.length / size;
    const accessor = { bufferView, componentType: FLOAT, count, type: `VEC${size}`, ...bounds };
    return this.accessors.push(accessor) - 1;
  }

  indices(values: Uint32Array, vertices: number): number {
    // The largest number of a type is no index: it restarts a strip.
    const short = vertices <= 0xffff;
    const bufferView = this.view(short ? new Uint16Array(values) : values, ELEMENT_ARRAY_BUFFER);
    const componentType = short ? UNSIGNED_SHORT : UNSIGNED_INT;
    return (
      this.accessors.push({ bufferView, componentType, count: values.length, type: 'SCALAR' }) - 1
    );
  }
}
