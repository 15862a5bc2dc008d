import type { Source } from './types.js';

export type Vector = [number, number, number];

/** The grey of whatever has no colour of its own. */
export const PLAIN_COLOR: Vector = [0.6, 0.6, 0.6];

export interface Texture {
  bytes: Uint8Array;
  mimeType: string;
  clamp: boolean;
}

/** Colours are linear, as glTF's are. */
export interface Material {
  name?: string;
  color?: Vector;
  opacity?: number;
  /** The alpha of the colour texture counts. */
  translucent?: boolean;
  emissive?: Vector;
  metallic?: number;
  roughness?: number;
  textures?: { color?: Texture; emissive?: Texture; normal?: Texture };
}

export interface Primitive {
  mode: 'points' | 'lines' | 'triangles';
  positions: Float64Array;
  /** Of any length, even none. Without them a viewer shades each triangle flat. */
  normals?: Float32Array;
  /** Linear red, green and blue. */
  colors?: Float32Array;
  uvs?: Float32Array;
  indices?: Uint32Array;
  material?: Material;
}

/** The same object may be placed many times, and is stored once. */
export interface Mesh {
  name?: string;
  primitives: Primitive[];
}

export interface ModelNode {
  name?: string;
  /** 16 numbers, column-major. */
  matrix?: number[];
  mesh?: Mesh;
  children?: ModelNode[];
}

export type Warn = (warning: string) => void;

export type Reader = (source: Source, warn: Warn) => ModelNode[] | Promise<ModelNode[]>;
