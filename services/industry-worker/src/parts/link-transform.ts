import { matrixFault } from '@vams/assembly';
import { readFields, readList, readVector, toNumber, Unreadable } from './spelt-numbers.js';

export const TRANSFORM_KEYS = ['matrix', 'translation', 'transform', 'rotation', 'scale'];
export const MAX_TRANSFORM_LENGTH = 1024;

/** Where 0 or the final 1 belongs, this much is taken for rounding. */
const NOISE = 1e-6;
const XYZ = ['x', 'y', 'z'];

type Quaternion = [x: number, y: number, z: number, w: number];

export interface Placement {
  /** Column-major. Absent if the link has no transform, or a `fault`. */
  matrix?: number[];
  fault?: string;
  warning?: string;
}

interface Reading extends Placement {
  /** Of a matrix that was given whole. One without a translation fits `either` layout. */
  layout?: 'column' | 'row' | 'either';
}

/** Reads the links of one parent together, since their matrices will be of one layout. */
export function readPlacements(links: Record<string, string>[]): Placement[] {
  const readings = links.map(read);
  const layouts = new Set(readings.map(({ layout }) => layout));
  const allByRow = layouts.has('row') && !layouts.has('column');
  return readings.map(({ layout, matrix, fault, warning }) => {
    if (!matrix) return { fault };
    const byRow = layout === 'row' || (layout === 'either' && allByRow);
    const placed = byRow ? matrix.map((_, at) => matrix[(at % 4) * 4 + (at >> 2)]!) : matrix;
    const affine = placed.map((value, at) => (at % 4 === 3 ? Number(at === 15) : value + 0));
    const unusable = matrixFault(affine);
    if (unusable) return { fault: unusable };
    return { matrix: affine, warning: byRow ? 'its matrix was read as row-major' : warning };
  });
}

function read(metadata: Record<string, string>): Reading {
  const given = Object.entries(metadata).filter(([, text]) => text.trim() !== '');
  const field = <Value>(name: string, parse: (text: string) => Value): Value | undefined => {
    const [key, text] =
      given.find(([each]) => each === name) ??
      given.find(([each]) => each.toLowerCase() === name.toLowerCase()) ??
      [];
    if (text === undefined) return undefined;
    try {
      if (text.length <= MAX_TRANSFORM_LENGTH) return parse(text);
      throw new Unreadable(`is longer than ${MAX_TRANSFORM_LENGTH} characters`);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const shown = JSON.stringify(text.length > 120 ? `${text.slice(0, 120)}…` : text);
      throw new Unreadable(`its ${key} ${shown} ${error.message}`);
    }
  };
  try {
    const first =
      field('Matrix', toMatrix) ??
      field('Translation', (text) => toVector(text, 0)) ??
      field('Transform', (text) => (isMatrix(text) ? toMatrix(text) : toVector(text, 0)));
    if (first && !Array.isArray(first)) return first;
    const rotation = field('Rotation', toRotation);
    const scale = field('Scale', toScale);
    if (!first && !rotation && !scale) return {};
    return { matrix: compose(first, rotation?.quaternion, scale), warning: rotation?.warning };
  } catch (error) {
    if (error instanceof Unreadable) return { fault: error.message };
    throw error;
  }
}

function isMatrix(text: string): boolean {
  return !readFields(text, XYZ) && readList(text).length === 16;
}

function toMatrix(text: string): Reading {
  const matrix = readList(text);
  if (matrix.length !== 16) throw new Unreadable(`has ${matrix.length} numbers, not 16`);
  const zeroAt = (...places: number[]): boolean =>
    places.every((at) => Math.abs(matrix[at]!) <= NOISE);
  const [byColumn, byRow] = [zeroAt(3, 7, 11), zeroAt(12, 13, 14)];
  if (Math.abs(matrix[15]! - 1) > NOISE || (!byColumn && !byRow)) {
    throw new Unreadable('is not affine: neither its last row nor its last column is 0 0 0 1');
  }
  return { matrix, layout: byColumn && byRow ? 'either' : byColumn ? 'column' : 'row' };
}

function toVector(text: string, absent: number): number[] {
  const fields = readFields(text, XYZ);
  if (fields) return XYZ.map((axis) => toNumber(fields.get(axis) ?? String(absent)));
  const list = readVector(text);
  if (list.length === 3) return list;
  throw new Unreadable(`has ${list.length} numbers, not 3`);
}

function toScale(text: string): number[] {
  const list = readFields(text, XYZ) ? [] : readVector(text);
  return list.length === 1 ? [list[0]!, list[0]!, list[0]!] : toVector(text, 1);
}

function toRotation(given: string): { quaternion: Quaternion; warning?: string } {
  const unit = /\s*(°|deg(?:rees)?|rad(?:ians)?)(?![a-z])/gi;
  const units = new Set(given.matchAll(unit).map(([, name]) => /^r/i.test(name!)));
  const text = given.replaceAll(unit, '');
  const fields = readFields(text, [...XYZ, 'w']);
  const axes = fields?.has('w') ? [...XYZ, 'w'] : XYZ;
  const values = fields ? axes.map((axis) => toNumber(fields.get(axis) ?? '0')) : readVector(text);
  if (values.length === 4 && units.size === 0) {
    const length = Math.hypot(...values);
    if (length < NOISE) throw new Unreadable('is a quaternion of length 0');
    return { quaternion: values.map((value) => value / length) as Quaternion };
  }
  if (values.length !== 3 || units.size > 1) {
    throw new Unreadable('is neither a quaternion nor three angles in one unit');
  }
  const quaternion = fromEuler(
    values.map((angle) => angle * (units.has(true) ? 1 : Math.PI / 180)),
  );
  const likeRadians =
    units.size === 0 &&
    values.every((angle) => Math.abs(angle) < 6.3) &&
    !values.every(Number.isInteger);
  const warning = 'its Rotation was read as degrees; add "rad" if it is in radians';
  return likeRadians ? { quaternion, warning } : { quaternion };
}

/** Turns about X, then Y, then Z, all of them the parent's axes. */
function fromEuler(angles: number[]): Quaternion {
  const [cx = 1, cy = 1, cz = 1] = angles.map((angle) => Math.cos(angle / 2));
  const [sx = 0, sy = 0, sz = 0] = angles.map((angle) => Math.sin(angle / 2));
  return [
    sx * cy * cz - cx * sy * sz,
    cx * sy * cz + sx * cy * sz,
    cx * cy * sz - sx * sy * cz,
    cx * cy * cz + sx * sy * sz,
  ];
}

function compose(
  translation = [0, 0, 0],
  [x, y, z, w]: Quaternion = [0, 0, 0, 1],
  scale = [1, 1, 1],
): number[] {
  const axes = [
    [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w), 0],
    [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w), 0],
    [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y), 0],
  ];
  return [
    ...axes.flatMap((axis, at) => axis.map((value) => value * scale[at]!)),
    ...translation,
    1,
  ];
}
