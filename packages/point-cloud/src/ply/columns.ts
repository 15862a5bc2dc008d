import { type Batch, PointCloudError } from '../cloud.js';
import type { PlyElement } from './header.js';

/** Where the values of one property go. */
export interface Column {
  /** Its place among the vertex's properties. */
  index: number;
  store: (point: number, value: number) => void;
}

export function columnsOf({ properties }: PlyElement, batch: Batch): Column[] {
  const { positions, colors, intensities, classes } = batch;
  const indexOf = (...names: string[]): number =>
    properties.findIndex(({ name }) => names.includes(name));
  const position = ['x', 'y', 'z'].map((name, axis): Column => {
    if (indexOf(name) < 0) throw new PointCloudError(`its vertices have no ${name}`);
    return { index: indexOf(name), store: (point, value) => (positions[3 * point + axis] = value) };
  });
  const color = ['red', 'green', 'blue'].map((name, channel): Column => {
    const index = indexOf(name, `diffuse_${name}`, name[0]!);
    const factor = /float|double/.test(properties[index]?.type ?? '') ? 255 : 1;
    return {
      index,
      store: (point, value) =>
        (colors[3 * point + channel] = Math.max(0, Math.min(0xffff, value * factor + 0.5))),
    };
  });
  const others: Column[] = [
    {
      index: indexOf('intensity', 'scalar_intensity', 'reflectance'),
      store: (point, value) => (intensities[point] = value),
    },
    {
      index: indexOf('classification', 'scalar_classification', 'class'),
      store: (point, value) => (classes[point] = value),
    },
  ];
  const hasColor = color.every(({ index }) => index >= 0);
  return [...position, ...(hasColor ? color : []), ...others.filter(({ index }) => index >= 0)];
}
