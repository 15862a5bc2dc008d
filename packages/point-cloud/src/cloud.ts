export class PointCloudError extends Error {
  override name = 'PointCloudError';
}

export type Vector = [x: number, y: number, z: number];

export interface Bounds {
  min: Vector;
  max: Vector;
}

/** A coordinate is a 32-bit integer times the scale, plus the offset. */
export interface Grid {
  scale: Vector;
  offset: Vector;
}

export type Units = 'm' | 'ft' | 'us-ft' | 'deg';

export interface Crs {
  name: string;
  /** WKT, or `EPSG:` and a code. */
  definition: string;
}

export interface Cloud {
  format: 'LAS' | 'LAZ' | 'COPC' | 'E57' | 'PLY';
  /** Whether decoding it again would take longer than reading a plain copy. */
  costly: boolean;
  /** Where the file stores its points on one. */
  grid?: Grid;
  /** What the file claims, which need not be so. */
  statedBounds?: Bounds;
  units?: Units;
  crs?: Crs;
  /** Starts again with each call. A batch is overwritten by the next. */
  batches(): AsyncIterable<Batch> | Iterable<Batch>;
}

export const BATCH_POINTS = 16_384;

/** Some points in columns. What a file lacks is zero, and a point without a position has NaN. */
export class Batch {
  count = 0;
  readonly positions = new Float64Array(3 * BATCH_POINTS);
  /** Of 8 bits or 16. Files do not say, so only the largest value tells. */
  readonly colors = new Uint16Array(3 * BATCH_POINTS);
  readonly intensities = new Float32Array(BATCH_POINTS);
  readonly classes = new Uint8Array(BATCH_POINTS);
}

export function byAxis(value: (axis: 0 | 1 | 2) => number): Vector {
  return [value(0), value(1), value(2)];
}

export function cutShort(found: number, stated: number): PointCloudError {
  return new PointCloudError(`it is cut short, with ${found} of ${stated} points`);
}
