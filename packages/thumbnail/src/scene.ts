export type Vector = [number, number, number];

export interface Bounds {
  min: Vector;
  max: Vector;
}

/** sRGB with alpha, row by row from the top. */
export interface Texture {
  width: number;
  height: number;
  pixels: Uint8Array;
  /** Along u and v. */
  wrap: [Wrap, Wrap];
  /** Where each of the geometry's vertices lies on it. */
  uvs: Float32Array;
}

export type Wrap = 'repeat' | 'clamp' | 'mirror';

/** Colours are linear. */
export interface Material {
  color: Vector;
  texture?: Texture;
  emissive?: Vector;
  emissiveTexture?: Texture;
  metallic: number;
  roughness: number;
  /** Makes it a pane, through which what lies behind shows. The texture's alpha then counts too. */
  opacity?: number;
  /** Where the texture's alpha is less, there is a hole. */
  cutoff?: number;
  unlit?: boolean;
  /** Seen from behind, it is not there. */
  oneSided?: boolean;
}

export interface Geometry {
  /** 3 for triangles, 2 for lines and 1 for points. */
  corners: 1 | 2 | 3;
  positions: Float32Array | Float64Array;
  indices?: Uint32Array;
  /** Without them each triangle is flat. */
  normals?: Float32Array;
  /** Linear red, green and blue. */
  colors?: Float32Array;
  material: Material;
}

/** The same geometry may be placed many times. */
export interface Placement {
  geometry: Geometry;
  /** 16 numbers, column-major. */
  matrix: readonly number[];
}

export interface Scene {
  placements: Placement[];
  up: 'y' | 'z';
}

export function elementCount({ indices, positions, corners }: Geometry): number {
  return Math.floor((indices?.length ?? positions.length / 3) / corners);
}
