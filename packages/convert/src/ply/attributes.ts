import { refuse } from '../errors.js';
import { srgbToLinear } from '../mesh/color.js';
import type { Column, Table } from './body.js';

/** The constant term of the spherical harmonics in which a splat's colour is given. */
const HARMONIC = 1 / (2 * Math.sqrt(Math.PI));

const POSITION = [['x', 'y', 'z']];
const NORMAL = [
  ['nx', 'ny', 'nz'],
  ['normal_x', 'normal_y', 'normal_z'],
];
const COLOR = [
  ['red', 'green', 'blue'],
  ['diffuse_red', 'diffuse_green', 'diffuse_blue'],
  ['r', 'g', 'b'],
];
const SPLAT_COLOR = [['f_dc_0', 'f_dc_1', 'f_dc_2']];
const UV = [
  ['s', 't'],
  ['u', 'v'],
  ['texture_u', 'texture_v'],
  ['texture_s', 'texture_t'],
];

export const ATTRIBUTE_NAMES = [POSITION, NORMAL, COLOR, SPLAT_COLOR, UV].flat(2);

export function positionsOf(table: Table): Float64Array {
  const columns = find(table, POSITION) ?? refuse('the vertices have no x, y and z');
  return interleave(Float64Array, columns);
}

export function normalsOf(table: Table): Float32Array | undefined {
  const columns = find(table, NORMAL);
  return columns && interleave(Float32Array, columns);
}

export function uvsOf(table: Table): Float32Array | undefined {
  const columns = find(table, UV);
  return (
    columns && interleave(Float32Array, columns).map((value, at) => (at % 2 ? 1 - value : value))
  );
}

export function colorsOf(table: Table): Float32Array | undefined {
  const columns = find(table, COLOR);
  if (!columns) return undefined;
  const values = interleave(Float32Array, columns);
  const { full } = columns[0]!.type;
  // Floats run to 1 in some files, and to 255 in others.
  const range = full === 1 && values.some((value) => value >= 2) ? 255 : full;
  return values.map((value) => srgbToLinear(value / range));
}

export function splatColorsOf(table: Table): Float32Array | undefined {
  const columns = find(table, SPLAT_COLOR);
  return (
    columns &&
    interleave(Float32Array, columns).map((value) => srgbToLinear(0.5 + HARMONIC * value))
  );
}

function find({ columns }: Table, spellings: string[][]): Column[] | undefined {
  return spellings
    .map((names) =>
      names.map((name) => columns.find((column) => column.name === name && !column.lengthType)),
    )
    .find((found) => found.every((column) => column !== undefined));
}

function interleave<T extends Float32Array | Float64Array>(
  Type: new (length: number) => T,
  columns: Column[],
): T {
  const result = new Type(columns[0]!.values.length * columns.length);
  for (const [part, { values }] of columns.entries()) {
    for (let row = 0; row < values.length; row++)
      result[row * columns.length + part] = values.at(row);
  }
  return result;
}
