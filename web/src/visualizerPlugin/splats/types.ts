import type { PerspectiveCamera, Quaternion } from 'three';
import type { ViewerPluginProps } from '../core/types.ts';

/** Right-handed, with Y up. */
export interface SplatView {
  camera: PerspectiveCamera;
  /** Stands the splats upright. */
  turn: Quaternion;
  /** In the canvas's own pixels. */
  width: number;
  height: number;
}

/** A file's splats in a library that draws them. */
export interface Splats {
  count: number;
  /** X, Y and Z of each splat, `stride` numbers apart. */
  centers: Float32Array;
  stride: number;
  /** Training leaves Y pointing down, and most formats keep that. */
  upsideDown: boolean;
  draw(view: SplatView): void;
  /** Settles when the first view is on the canvas, in order of depth. */
  drawn: Promise<void>;
  /** Only if there is a headset. */
  enterVr?: () => Promise<void>;
}

/** All that it makes is freed when the signal aborts. */
export type OpenSplats = (
  canvas: HTMLCanvasElement,
  props: ViewerPluginProps,
  signal: AbortSignal,
) => Promise<Splats>;
