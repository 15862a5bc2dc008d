import type { Layer } from './layer.js';

const { max, min } = Math;
const NONE = -Infinity;

/** In samples: how far a shadow reaches, and how thick an outline is. */
const REACH = 14;
const OUTLINE = 2;

/**
 * Shading from depth alone: hollows and what lies just behind something else get darker, and edges
 * get an outline. It tells apart parts of one colour, and gives shape to points, which have no normals.
 */
export class Relief {
  readonly #depthSums: Float64Array;
  readonly #counts: Uint32Array;

  constructor(private readonly layer: Layer) {
    const { width, height, depth } = layer;
    const stride = width + 1;
    // Summed-area tables, which give the mean depth of any square in a few steps.
    const sums = (this.#depthSums = new Float64Array(stride * (height + 1)));
    const counts = (this.#counts = new Uint32Array(sums.length));
    for (let y = 0; y < height; y++) {
      let sum = 0;
      let count = 0;
      for (let x = 0; x < width; x++) {
        const z = depth[y * width + x]!;
        if (z > NONE) {
          sum += z;
          count++;
        }
        const at = (y + 1) * stride + x + 1;
        sums[at] = sums[at - stride]! + sum;
        counts[at] = counts[at - stride]! + count;
      }
    }
  }

  /** A factor for the colour of a sample that shows something. */
  at(x: number, y: number): number {
    const { width, height, depth } = this.layer;
    if (x < REACH || y < REACH || x >= width - REACH || y >= height - REACH) return 1;
    const sample = y * width + x;
    const z = depth[sample]!;
    const above = (y - REACH) * (width + 1) + x;
    const below = (y + REACH + 1) * (width + 1) + x;
    const mean = boxSum(this.#depthSums, above, below) / boxSum(this.#counts, above, below);
    const buried = max(0, mean - z) / REACH;
    const shadow = 1 - (0.5 * buried) / (buried + 0.8);

    // On a plane, however steep, two opposite neighbours cancel out.
    const across = 2 * z - depth[sample - OUTLINE]! - depth[sample + OUTLINE]!;
    const down = 2 * z - depth[sample - OUTLINE * width]! - depth[sample + OUTLINE * width]!;
    const step = max(across, down) / OUTLINE;
    return shadow * (1 - 0.4 * min(1, max(0, step - 2) / 6));
  }
}

function boxSum(table: Float64Array | Uint32Array, above: number, below: number): number {
  return (
    table[below + REACH + 1]! -
    table[below - REACH]! -
    table[above + REACH + 1]! +
    table[above - REACH]!
  );
}
