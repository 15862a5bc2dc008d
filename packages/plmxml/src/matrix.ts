import { show } from './findings.js';

/** 16 numbers, column-major, affine. */
export type Matrix = number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Exporters compute in single precision. In metres, this is a hundredth of a millimetre. */
export const TOLERANCE = 1e-5;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The matrix, or what is wrong with it. */
export function parseMatrix(text: string): Matrix | string {
  const cells = text.match(/\S+/g) ?? [];
  if (cells.length !== 16) return `has ${cells.length} numbers, not 16`;
  // Adding zero turns -0 into 0, which is what survives JSON.
  const matrix = cells.map((cell) => (DECIMAL.test(cell) ? Number(cell) + 0 : NaN));
  const bad = matrix.findIndex((cell) => !Number.isFinite(cell));
  if (bad >= 0) return `has ${show(cells[bad]!)} at index ${bad}, not a finite number`;
  for (const index of [3, 7, 11, 15]) {
    if (Math.abs(matrix[index]! - IDENTITY[index]!) > TOLERANCE) {
      return `is not affine: it has ${cells[index]} at index ${index}, not ${IDENTITY[index]}`;
    }
    matrix[index] = IDENTITY[index]!;
  }
  return matrix;
}

export function multiply(a: Matrix, b: Matrix): Matrix {
  return b.map((_, index) => {
    const row = index % 4;
    let sum = 0;
    for (let k = 0; k < 4; k++) sum += a[k * 4 + row]! * b[index - row + k]!;
    return sum;
  });
}

/** Undefined if it is singular. Rotations in real files are too inexact to be transposed. */
export function invert(matrix: Matrix): Matrix | undefined {
  const at = (row: number, column: number): number => matrix[(column % 3) * 4 + (row % 3)]!;
  const cofactor = (row: number, column: number): number =>
    at(row + 1, column + 1) * at(row + 2, column + 2) -
    at(row + 1, column + 2) * at(row + 2, column + 1);
  const length = (column: number): number =>
    Math.hypot(at(0, column), at(1, column), at(2, column));

  const determinant =
    at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
  if (!(Math.abs(determinant) > 1e-9 * length(0) * length(1) * length(2))) return undefined;
  const inverse = [...IDENTITY];
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      const cell = cofactor(column, row) / determinant;
      inverse[column * 4 + row] = cell;
      inverse[12 + row]! -= cell * matrix[12 + column]!;
    }
  }
  return inverse;
}

export function isClose(a: Matrix = IDENTITY, b: Matrix = IDENTITY): boolean {
  return a.every((cell, index) => Math.abs(cell - b[index]!) <= TOLERANCE);
}

/** A weighted mean of the cells: those of close matrices are within `TOLERANCE` of each other. */
export function fingerprint(matrix: Matrix = IDENTITY): number {
  return matrix.reduce((sum, cell, index) => sum + cell / Math.sqrt(index + 2), 0) / 6;
}
