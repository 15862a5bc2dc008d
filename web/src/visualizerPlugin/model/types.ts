import type { AnimationClip, Object3D, WebGLRenderer } from 'three';
import type { FileSource } from '../core/types.ts';

export type UpAxis = 'y' | 'z';

export interface ModelFile {
  path: string;
  bytes: Uint8Array<ArrayBuffer>;
  source: FileSource;
  /** Tells which compressed textures the GPU takes. */
  renderer: WebGLRenderer;
  /** Aborts when the viewer closes. */
  signal: AbortSignal;
  warn: (message: string) => void;
}

export interface PropertyGroup {
  title: string;
  rows: [name: string, value: string][];
}

export interface PartFacts {
  name: string;
  /** Such as "IfcWall". */
  kind?: string;
  properties?: () => Promise<PropertyGroup[]>;
}

export interface Model {
  root: Object3D;
  up: UpAxis;
  /** Not if the format has no units. */
  inMetres: boolean;
  animations?: AnimationClip[];
  /** If given, only these objects are parts, and any other belongs to the part above it. */
  parts?: Map<Object3D, PartFacts>;
}

export type ModelReader = (file: ModelFile) => Promise<Model>;

/** By extension. Each is imported when a file needs it. */
export type ModelReaders = Record<string, () => Promise<ModelReader>>;
