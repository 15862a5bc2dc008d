import { Box3, Vector3 } from 'three';
import type { Layer } from '../types.ts';

/** Layers that together span more than this many times the larger would be specks in one view. */
const FAR = 20;

export function boundsAround(layers: Layer[]): Box3 {
  return layers.reduce((box, { bounds }) => box.union(bounds), new Box3());
}

/** Those of the layers that lie at the same place as one. */
export function neighboursOf(layer: Layer, layers: Layer[]): Layer[] {
  const span = (...some: Layer[]): number => boundsAround(some).getSize(new Vector3()).length();
  return layers.filter((other) => span(layer, other) <= FAR * Math.max(span(layer), span(other)));
}
