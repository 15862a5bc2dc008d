import type { Object3D } from 'three';
import type { UpAxis } from '../types.ts';

/** Some loaders turn a Z-up model to Y. This undoes that, so that measures are along its own axes. */
export function restoreUpAxis(root: Object3D): UpAxis {
  if (Math.abs(root.rotation.x + Math.PI / 2) > 1e-6) return 'y';
  root.rotation.x = 0;
  return 'z';
}
