import type {
  Box3,
  Object3D,
  OrthographicCamera,
  PerspectiveCamera,
  Vector2,
  Vector3,
} from 'three';
import type { ViewerPluginProps } from '../core/types.ts';

/** The camera, and the size of the canvas in CSS pixels. */
export interface Sight {
  camera: PerspectiveCamera | OrthographicCamera;
  size: Vector2;
}

/** One file in the scene. The scene's coordinates are those of its point clouds. */
export interface Layer {
  readonly path: string;
  readonly object: Object3D;
  readonly bounds: Box3;
  /** Such as `m`, if the file says. */
  readonly unit?: string;
  readonly description: string;
  readonly loading: boolean;
  /** Why a part of it is missing. */
  readonly problem?: string;
  onChange: () => void;
  /** What is drawn at a place on the canvas, from -1 to 1 each way. */
  pick(pointer: Vector2, sight: Sight): Vector3 | undefined;
}

export interface OpenContext extends Pick<
  ViewerPluginProps,
  'source' | 'databaseId' | 'assetId' | 'onProgress' | 'onError'
> {
  signal: AbortSignal;
}
