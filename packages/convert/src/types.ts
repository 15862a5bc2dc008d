export interface Source {
  /** Its path in its asset, such as `/models/bolt.step`, or just its name. */
  path: string;
  bytes: Uint8Array;
  /**
   * Reads a file that the source names, by an absolute, normalized path in the same asset, or gives
   * undefined. Only OBJ names any. A cache must take in what was asked for and what was answered.
   */
  open?(path: string): Promise<Uint8Array | undefined>;
  /** Every path in the asset. With it, a file that is named in another letter case is found. */
  list?(): Promise<readonly string[]>;
}

export interface Conversion {
  glb: Uint8Array;
  /** What was left out or mended. None names the source, so they can be cached with the GLB. */
  warnings: string[];
}
