import { Line, type Material, Mesh, type Object3D, Points } from 'three';
import type { Model, PartFacts } from '../types.ts';

/** Something that is drawn. */
export type Shape = Mesh | Line | Points;

/** A row of the part tree. */
export interface Part extends PartFacts {
  object: Object3D;
  parent?: Part;
  children: Part[];
  /** Its own, without those of its children. */
  shapes: Shape[];
}

/** The tree of a model, without cameras, lights, bones and whatever else draws nothing. */
export function partsOf({ root, parts }: Model, name: string): Part {
  function collect(object: Object3D, part: Part): void {
    if (isShape(object)) part.shapes.push(object);
    for (const child of object.children.filter(({ visible }) => visible)) {
      const facts = parts ? parts.get(child) : { name: child.userData.originalName ?? child.name };
      if (!facts) {
        collect(child, part);
        continue;
      }
      const below: Part = { ...facts, object: child, parent: part, children: [], shapes: [] };
      collect(child, below);
      if (below.shapes.length + below.children.length === 0) continue;
      part.children.push(below);
      below.name ||=
        below.kind ?? `${below.shapes.length > 0 ? 'Part' : 'Group'} ${part.children.length}`;
    }
  }
  const top: Part = { ...parts?.get(root), name, object: root, children: [], shapes: [] };
  collect(root, top);
  return top;
}

/** The parts and all below them, each before its children. */
export function withDescendants(parts: readonly Part[]): Part[] {
  const found = new Set<Part>();
  const add = (part: Part): void => {
    found.add(part);
    part.children.forEach(add);
  };
  parts.forEach(add);
  return [...found];
}

export function withAncestors(parts: Iterable<Part>): Set<Part> {
  const found = new Set<Part>();
  for (const part of parts) {
    for (let at: Part | undefined = part; at && !found.has(at); at = at.parent) found.add(at);
  }
  return found;
}

export function shapesBelow(parts: readonly Part[]): Shape[] {
  return withDescendants(parts).flatMap(({ shapes }) => shapes);
}

export function materialsOf(shapes: readonly Shape[]): Material[] {
  return [...new Set(shapes.flatMap(({ material }) => material))];
}

export function countTriangles(shapes: readonly Shape[]): number {
  return shapes
    .filter((shape) => shape instanceof Mesh)
    .reduce((sum, { geometry, count }) => {
      const corners = (geometry.index ?? geometry.attributes.position!).count;
      return sum + Math.floor(corners / 3) * count;
    }, 0);
}

function isShape(object: Object3D): object is Shape {
  const drawn = object instanceof Mesh || object instanceof Line || object instanceof Points;
  return drawn && object.geometry.attributes.position?.count > 0;
}
