import { BomError, readBom, type ReadBomOptions } from '../src/index.js';

const SOURCES = [
  { source: 'frame', storage: 'no' },
  { source: 'bolt', storage: 'VAMS' },
];

/** A file whose nodes are bolts unless they say otherwise. */
export const fileOf = (nodes: object[], sources: unknown[] = SOURCES) =>
  JSON.stringify({ sources, scene: { nodes: nodes.map((node) => ({ source: 'bolt', ...node })) } });

export const read = (file: string | Uint8Array, options?: ReadBomOptions) =>
  readBom(typeof file === 'string' ? Buffer.from(file) : file, options);

export function problemsOf(file: string | Uint8Array, options?: ReadBomOptions) {
  try {
    read(file, options);
    return [];
  } catch (error) {
    if (error instanceof BomError) return error.problems;
    throw error;
  }
}

export const columnMajor = (x: number, y = 0, z = 0) => [
  1,
  0,
  0,
  0,
  0,
  1,
  0,
  0,
  0,
  0,
  1,
  0,
  x,
  y,
  z,
  1,
];
export const rowMajor = (x: number, y = 0, z = 0) => [
  1,
  0,
  0,
  x,
  0,
  1,
  0,
  y,
  0,
  0,
  1,
  z,
  0,
  0,
  0,
  1,
];
