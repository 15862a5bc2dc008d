import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  Group,
  LineBasicMaterial,
  LineSegments,
  type Material,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  type Object3D,
  SRGBColorSpace,
} from 'three';
import type { Model, PartFacts, PropertyGroup } from '../types.ts';

/** A model as a worker can send it. Shapes that share a surface object are drawn as instances. */
export interface PlainPart {
  name: string;
  kind?: string;
  /** What the reader needs to look up its properties. */
  key?: number;
  properties?: PropertyGroup[];
  matrix?: number[];
  shapes: { surface: Surface; paint: Paint; matrix?: number[] }[];
  children: PlainPart[];
}

export interface Surface {
  positions: Float32Array;
  normals?: Float32Array;
  /** Linear. */
  colors?: Float32Array;
  /** Of triangles. Without them, each two positions are a line. */
  indices?: Uint32Array;
}

export interface Paint {
  name?: string;
  /** sRGB, from 0 to 1. */
  color: [number, number, number];
  opacity: number;
  metalness?: number;
  roughness?: number;
}

export function buildPlain(
  top: PlainPart,
  lookUp?: (key: number) => Promise<PropertyGroup[]>,
): Pick<Model, 'root' | 'parts'> {
  const parts = new Map<Object3D, PartFacts>();
  const geometries = new Map<Surface, BufferGeometry>();
  const materials = new Map<string, Material>();

  function build({ name, kind, key, properties = [], matrix, shapes, children }: PlainPart): Group {
    const group = placed(new Group(), matrix);
    const read = async (): Promise<PropertyGroup[]> =>
      lookUp && key !== undefined ? lookUp(key) : properties;
    parts.set(group, { name, kind, properties: read });
    for (const { surface, paint, ...shape } of shapes) {
      const look = JSON.stringify([paint, !surface.indices, !surface.colors]);
      if (!geometries.has(surface)) geometries.set(surface, geometryOf(surface));
      if (!materials.has(look)) materials.set(look, materialOf(paint, surface));
      const Kind = surface.indices ? Mesh : LineSegments;
      group.add(placed(new Kind(geometries.get(surface), materials.get(look)), shape.matrix));
    }
    for (const child of children) group.add(build(child));
    return group;
  }

  return { root: build(top), parts };
}

function placed<Placed extends Object3D>(object: Placed, matrix?: number[]): Placed {
  if (matrix) object.matrix = new Matrix4().fromArray(matrix);
  // It may be sheared, which a position, a rotation and a scale cannot say.
  object.matrixAutoUpdate = false;
  return object;
}

function geometryOf({ positions, normals, colors, indices }: Surface): BufferGeometry {
  const geometry = new BufferGeometry();
  for (const [name, values] of Object.entries({
    position: positions,
    normal: normals,
    color: colors,
  })) {
    if (values) geometry.setAttribute(name, new BufferAttribute(values, 3));
  }
  return indices ? geometry.setIndex(new BufferAttribute(indices, 1)) : geometry;
}

function materialOf(paint: Paint, { indices, colors }: Surface): Material {
  const { name = '', opacity, metalness = 0, roughness = 0.6 } = paint;
  const color = colors ? new Color() : new Color().setRGB(...paint.color, SRGBColorSpace);
  const common = { name, color, opacity, transparent: opacity < 1, vertexColors: Boolean(colors) };
  if (!indices) return new LineBasicMaterial(common);
  return new MeshStandardMaterial({ ...common, metalness, roughness, side: DoubleSide });
}
