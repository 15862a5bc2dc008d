import { Box3, Vector3 } from 'three';
import type { PointData } from './records.ts';

/** A cube with a sample of the points in it. Its children add to them. */
export interface OctreeNode {
  box: Box3;
  /** The distance between its points. */
  spacing: number;
  /** Reads the part of the hierarchy that tells the rest. Present until that is done. */
  expand?: () => Promise<void>;
  count: number;
  /** Where its points lie in the file. */
  offset: number;
  bytes: number;
  children: OctreeNode[];
}

export interface Octree {
  root: OctreeNode;
  /** Close around the points. */
  bounds: Box3;
  count: number;
  /** Well-known text, or such as `EPSG:32618`. */
  crs?: string;
  unit?: string;
  /** Positions are relative to the node's centre, where 32 bits are enough. */
  read(node: OctreeNode): Promise<PointData>;
}

export type ReadRange = (offset: number, length: number) => Promise<Uint8Array<ArrayBuffer>>;

export function boxOf(min: number[], max: number[]): Box3 {
  return new Box3(new Vector3().fromArray(min), new Vector3().fromArray(max));
}

export function emptyNode(box: Box3, spacing: number): OctreeNode {
  return { box, spacing, count: 0, offset: 0, bytes: 0, children: [] };
}

export function centreOf({ box }: OctreeNode): Vector3 {
  return box.getCenter(new Vector3());
}

/** For each axis, 0 for the lower half and 1 for the upper. */
export function halvesOf(octant: number): [number, number, number] {
  return [(octant >> 2) & 1, (octant >> 1) & 1, octant & 1];
}

export function addChild(parent: OctreeNode, octant: number): OctreeNode {
  const half = parent.box.getSize(new Vector3()).divideScalar(2);
  const min = new Vector3(...halvesOf(octant)).multiply(half).add(parent.box.min);
  const child = emptyNode(new Box3(min, half.add(min)), parent.spacing / 2);
  parent.children.push(child);
  return child;
}

/** A server answers a range that passes the end with what there is. */
export function exactly(read: ReadRange): ReadRange {
  return async (offset, length) => {
    const bytes = length > 0 ? await read(offset, length) : new Uint8Array();
    if (bytes.length !== length) throw new Error('The file is cut short.');
    return bytes;
  };
}

/** The short name of a unit of length, as Potree metadata or well-known text spells it. */
export function unitNamed(name = ''): string | undefined {
  if (/met(re|er)/i.test(name)) return 'm';
  if (/f(oo|ee)t/i.test(name)) return /us/i.test(name) ? 'US ft' : 'ft';
  return undefined;
}
