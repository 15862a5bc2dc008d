import { type Bounds, byAxis, type Grid } from '../cloud.js';

/** The cube is cut into 2³⁰ cells a side, so that a bit of a cell's number picks a child. */
const CELL_BITS = 30;
const CELLS = 1 << CELL_BITS;
/** A node keeps at most one point in each box of a grid with 2⁷ boxes a side. */
export const BOX_BITS = 7;
export const MAX_DEPTH = CELL_BITS - BOX_BITS;

/** How coordinates are stored, and the cube that the root covers. */
export class Space {
  readonly grid: Grid;
  /** Of the points as they are stored. */
  readonly bounds: Bounds;
  readonly cube: Bounds;
  readonly side: number;
  readonly #scale: Float64Array;
  readonly #offset: Float64Array;
  readonly #corner: Float64Array;
  readonly #cellsPerUnit: number;

  /** A file's own grid is kept, and with it every bit of its coordinates. */
  constructor(bounds: Bounds, grid = finestGrid(bounds)) {
    this.grid = grid;
    this.#scale = new Float64Array(grid.scale);
    this.#offset = new Float64Array(grid.offset);
    const [min, max] = [bounds.min, bounds.max].map((corner) =>
      byAxis((axis) => this.coordinate(this.stored(corner[axis], axis), axis)),
    ) as [Bounds['min'], Bounds['max']];
    this.bounds = { min, max };
    this.side = longestSide(this.bounds);
    this.cube = { min, max: byAxis((axis) => min[axis] + this.side) };
    this.#corner = new Float64Array(min);
    this.#cellsPerUnit = CELLS / this.side;
  }

  stored(coordinate: number, axis: number): number {
    return Math.floor((coordinate - this.#offset[axis]!) / this.#scale[axis]! + 0.5) | 0;
  }

  coordinate(stored: number, axis: number): number {
    return stored * this.#scale[axis]! + this.#offset[axis]!;
  }

  cell(stored: number, axis: number): number {
    const cell = (this.coordinate(stored, axis) - this.#corner[axis]!) * this.#cellsPerUnit;
    return cell < CELLS ? cell | 0 : CELLS - 1;
  }
}

/** Which child of a node at `depth` holds a cell, numbered as Potree does. */
export function octantOf(x: number, y: number, z: number, depth: number): number {
  const bit = CELL_BITS - 1 - depth;
  return (((x >> bit) & 1) << 2) | (((y >> bit) & 1) << 1) | ((z >> bit) & 1);
}

function longestSide({ min, max }: Bounds): number {
  return Math.max(...byAxis((axis) => max[axis] - min[axis])) || 1;
}

/** A power of two, as floats are multiples of those. */
function finestGrid(bounds: Bounds): Grid {
  const step = 2 ** Math.max(-1000, Math.ceil(Math.log2(longestSide(bounds) / (2 ** 31 - 2))));
  return { scale: [step, step, step], offset: bounds.min };
}
