import { type Source, viewOf } from '../bytes.js';
import { Batch, BATCH_POINTS, cutShort, PointCloudError } from '../cloud.js';
import { columnsOf } from './columns.js';
import type { PlyElement, PlyHeader } from './header.js';

const READ_BYTES = 2 ** 20;

interface Scalar {
  names: string[];
  size: number;
  get: (view: DataView, at: number, little: boolean) => number;
}

const SCALARS: Scalar[] = [
  { names: ['char', 'int8'], size: 1, get: (view, at) => view.getInt8(at) },
  { names: ['uchar', 'uint8'], size: 1, get: (view, at) => view.getUint8(at) },
  { names: ['short', 'int16'], size: 2, get: (view, at, le) => view.getInt16(at, le) },
  { names: ['ushort', 'uint16'], size: 2, get: (view, at, le) => view.getUint16(at, le) },
  { names: ['int', 'int32'], size: 4, get: (view, at, le) => view.getInt32(at, le) },
  { names: ['uint', 'uint32'], size: 4, get: (view, at, le) => view.getUint32(at, le) },
  { names: ['float', 'float32'], size: 4, get: (view, at, le) => view.getFloat32(at, le) },
  { names: ['double', 'float64'], size: 8, get: (view, at, le) => view.getFloat64(at, le) },
];

export function* readBinary(
  source: Source,
  header: PlyHeader,
  before: PlyElement[],
  vertex: PlyElement,
): Generator<Batch> {
  const batch = new Batch();
  const columns = columnsOf(vertex, batch);
  const scalars = scalarsOf(vertex);
  const stride = sizeOf(scalars);
  const start = before
    .filter(({ count }) => count > 0)
    .reduce((sum, element) => sum + element.count * sizeOf(scalarsOf(element)), header.length);
  const present = Math.max(0, Math.floor((source.size - start) / stride));
  if (present < vertex.count) throw cutShort(present, vertex.count);

  const little = header.format === 'binary_little_endian';
  const atOnce = Math.min(BATCH_POINTS, Math.ceil(READ_BYTES / stride));
  const bytes = new Uint8Array(atOnce * stride);
  const view = viewOf(bytes);
  for (let done = 0; done < vertex.count; done += atOnce) {
    batch.count = Math.min(atOnce, vertex.count - done);
    source.read(bytes.subarray(0, batch.count * stride), start + done * stride);
    for (const { index, store } of columns) {
      const [{ get }, first] = [scalars[index]!, sizeOf(scalars.slice(0, index))];
      for (let point = 0; point < batch.count; point++) {
        store(point, get(view, first + point * stride, little));
      }
    }
    yield batch;
  }
}

function scalarsOf(element: PlyElement): Scalar[] {
  return element.properties.map(({ name, type }) => {
    const scalar = SCALARS.find(({ names }) => names.includes(type));
    if (scalar) return scalar;
    throw new PointCloudError(`the ${name} of its ${element.name} is a ${type}, which is not read`);
  });
}

function sizeOf(scalars: Scalar[]): number {
  return scalars.reduce((sum, { size }) => sum + size, 0);
}
