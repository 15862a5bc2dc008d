import { AssemblyError, refuse } from '../errors.js';

type Vector = [number, number, number];
/** The three columns of a matrix's linear part. */
type Basis = [Vector, Vector, Vector];

export interface Transform {
  matrix?: readonly number[];
  translation?: number[];
  rotation?: number[];
  scale?: number[];
}

/** Skew is the cosine of the angle between two axes. Less than this is lost in a float anyway. */
const NO_SKEW = 1e-7;
/** The most skew that rounding a rotation to six decimals gives. Readers accept that as it is. */
const ROUNDING_SKEW = 2e-6;
/** The validator's tolerance is absolute, so it refuses sound matrices that scale up by much. */
const MAX_VERBATIM_SCALE = 2;
const MIN_VERBATIM_SCALE = 1e-6;
/** Axes that span less of a unit cube than this lie in one plane. */
const MIN_VOLUME = 1e-12;

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

/**
 * Gives the glTF transform of a node with this matrix. A glTF node cannot shear, so a matrix that
 * does is split exactly: `outer` is then for an extra parent, and `outer × own` is the matrix.
 */
export function toTransform(matrix: readonly number[]): { own: Transform; outer?: Transform } {
  checkAffine(matrix);
  const a = column(matrix, 0);
  const b = column(matrix, 1);
  const c = column(matrix, 2);
  const basis: Basis = [a, b, c];
  const sizeA = length(a);
  const sizeB = length(b);
  const sizeC = length(c);
  if (!(Math.abs(determinant(basis)) > MIN_VOLUME * sizeA * sizeB * sizeC)) {
    refuse(`its matrix is singular, and would flatten it: [${matrix.join(', ')}]`);
  }

  const skew = Math.max(
    Math.abs(dot(a, b)) / (sizeA * sizeB),
    Math.abs(dot(a, c)) / (sizeA * sizeC),
    Math.abs(dot(b, c)) / (sizeB * sizeC),
  );
  const isModest =
    Math.min(sizeA, sizeB, sizeC) >= MIN_VERBATIM_SCALE &&
    Math.max(sizeA, sizeB, sizeC) <= MAX_VERBATIM_SCALE;
  if (skew <= ROUNDING_SKEW && isModest) return { own: verbatim(matrix) };

  const translation = column(matrix, 3);
  if (skew <= NO_SKEW) return { own: { translation, ...decompose(basis) } };

  const { square, turn } = unshear(basis);
  const [x, y, z, w] = quaternion(turn);
  return { outer: { translation, ...decompose(square) }, own: { rotation: [-x!, -y!, -z!, w!] } };
}

/** Why no node can have this matrix, if none can. */
export function matrixFault(matrix: readonly number[]): string | undefined {
  try {
    toTransform(matrix);
    return undefined;
  } catch (error) {
    if (error instanceof AssemblyError) return error.message;
    throw error;
  }
}

function verbatim(matrix: readonly number[]): Transform {
  const isExact = matrix[3] === 0 && matrix[7] === 0 && matrix[11] === 0 && matrix[15] === 1;
  const affine = isExact ? matrix : matrix.map((value, at) => (at % 4 < 3 ? value : IDENTITY[at]!));
  for (let at = 0; at < 16; at++) if (affine[at] !== IDENTITY[at]) return { matrix: affine };
  return {};
}

/** Viewers hold matrices in floats, so the range is that of a float. */
function allFinite(matrix: readonly number[]): boolean {
  for (let at = 0; at < matrix.length; at++) {
    const value = matrix[at];
    if (typeof value !== 'number' || !Number.isFinite(Math.fround(value))) return false;
  }
  return true;
}

function checkAffine(matrix: readonly number[]): void {
  if (matrix.length !== 16 || !allFinite(matrix)) {
    refuse(`its matrix must be 16 finite numbers, but is [${matrix.slice(0, 20).join(', ')}]`);
  }
  const perspective = Math.sqrt(matrix[3]! ** 2 + matrix[7]! ** 2 + matrix[11]! ** 2);
  if (perspective > 1e-9 || Math.abs(matrix[15]! - 1) > 1e-6) {
    const lastRow = matrix.filter((_value, at) => at % 4 === 3);
    refuse(`its matrix is projective: the last row is [${lastRow.join(', ')}], not [0, 0, 0, 1]`);
  }
}

/**
 * The singular value decomposition, by one-sided Jacobi rotations: finds the rotation `turn` for
 * which the columns of `square = basis × turn` are at right angles.
 */
function unshear(basis: Basis): { square: Basis; turn: Basis } {
  const square: Basis = [...basis];
  const turn: Basis = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  // Convergence is quadratic, so a 3 × 3 matrix reaches full precision well within this.
  for (let sweep = 0; sweep < 12; sweep++) {
    for (const [a, b] of PAIRS) {
      const [u, v] = [square[a], square[b]];
      const overlap = dot(u, v);
      if (Math.abs(overlap) <= Number.EPSILON * length(u) * length(v)) continue;
      const angle = Math.atan((2 * overlap) / (dot(u, u) - dot(v, v))) / 2;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (const columns of [square, turn]) {
        const [p, q] = [columns[a], columns[b]];
        columns[a] = combine(cos, p, sin, q);
        columns[b] = combine(-sin, p, cos, q);
      }
    }
  }
  return { square, turn };
}

/** For columns at right angles. A mirror becomes a negative scale along X. */
function decompose(basis: Basis): Transform {
  const scale = basis.map(length);
  if (determinant(basis) < 0) scale[0] = -scale[0]!;
  const axes = basis.map((axis, at) => axis.map((value) => value / scale[at]!)) as Basis;
  return { rotation: quaternion(axes), scale };
}

/** Each candidate is the quaternion times one of its components. The largest is the most exact. */
function quaternion([x, y, z]: Basis): number[] {
  const candidates = [
    [1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2], y[2] - z[1]],
    [x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], z[0] - x[2]],
    [z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2], x[1] - y[0]],
    [y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]],
  ];
  const norms = candidates.map((candidate) => Math.hypot(...candidate));
  const largest = Math.max(...norms);
  return candidates[norms.indexOf(largest)]!.map((value) => value / largest);
}

function column(matrix: readonly number[], index: number): Vector {
  return [matrix[4 * index]!, matrix[4 * index + 1]!, matrix[4 * index + 2]!];
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function length(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

function combine(s: number, a: Vector, t: number, b: Vector): Vector {
  return [s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]];
}

function determinant(basis: Basis): number {
  const a = basis[0];
  const b = basis[1];
  const c = basis[2];
  return (
    a[0] * (b[1] * c[2] - b[2] * c[1]) +
    a[1] * (b[2] * c[0] - b[0] * c[2]) +
    a[2] * (b[0] * c[1] - b[1] * c[0])
  );
}
