/** Bytes that the engine may read, more than once and in any order. */
export interface InputFile {
  size: number;
  /** In hex. When known, it spares reading the file to compare it with another. */
  sha256?: string;
  /** `end` is exclusive. Chunks are not copied, so they must not change while in use. */
  read(start: number, end: number): AsyncIterable<Uint8Array>;
}

/** One glTF or GLB file. The same object may be placed many times, and is read once. */
export interface Part {
  /** How messages name it, such as `Bolt (/models/bolt.glb)`. */
  label: string;
  /** Where it lies in its folder tree, such as `/models/bolt.glb`. */
  path: string;
  /** Opens the part itself or a file that it refers to, by an absolute path in that tree. */
  open(path: string): Promise<InputFile | undefined>;
}

/** The same object may be the child of several nodes, and is then placed under each. */
export interface AssemblyNode {
  name: string;
  /** 16 numbers, column-major, relative to the parent. */
  matrix?: readonly number[];
  extras?: Record<string, unknown>;
  parts?: readonly Part[];
  children?: readonly AssemblyNode[];
}

export interface AssembleOptions {
  /** A part with no mesh, light or camera in its scene is an error instead of a warning. */
  refuseEmptyParts?: boolean;
  /** Called as each of the `total` part objects has been read. */
  onProgress?(done: number, total: number): void;
}

export interface Assembly {
  /** The exact length of the GLB in bytes. */
  size: number;
  warnings: string[];
  /** The nodes of the GLB, the uses of parts, and the parts that differ in content. */
  counts: { nodes: number; placements: number; parts: number };
  /** Streams the GLB, reading the parts' files as it goes. May be called again. */
  bytes(): AsyncIterable<Uint8Array>;
}
