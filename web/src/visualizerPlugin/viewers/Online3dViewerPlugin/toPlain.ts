import type {
  Coord3D,
  Line,
  Mesh,
  MeshPrimitiveBuffer,
  Model,
  ModelObject3D,
  Node,
  PhysicalMaterial,
  Property,
  PropertyGroup,
} from 'online-3d-viewer';
import { SRGBToLinear } from 'online-3d-viewer/source/engine/model/color.js';
import { ConvertMeshToMeshBuffer } from 'online-3d-viewer/source/engine/model/meshbuffer.js';
import { PropertyToString } from 'online-3d-viewer/source/engine/model/property.js';
import type { Paint, PlainPart } from '../../model/reading/plain.ts';

/** Online 3D Viewer's model as ours, scaled to metres. */
export function toPlain(model: Model, metres = 1): PlainPart {
  const meshes = (model.meshes as Mesh[]).map((mesh): PlainPart => ({
    name: mesh.GetName(),
    properties: propertiesOf(mesh),
    shapes: [...trianglesOf(mesh), ...linesOf(mesh)],
    children: [],
  }));

  function paintOf(index: number): Paint {
    const material = model.GetMaterial(index) as PhysicalMaterial;
    const { name, color, opacity, metalness, roughness } = material;
    return {
      name,
      color: [color.r / 255, color.g / 255, color.b / 255],
      opacity,
      metalness,
      roughness,
    };
  }

  function trianglesOf(mesh: Mesh): PlainPart['shapes'] {
    const primitives = (ConvertMeshToMeshBuffer(mesh)?.primitives ?? []) as MeshPrimitiveBuffer[];
    return primitives.map(({ vertices, normals, colors, indices, material }) => ({
      paint: paintOf(material),
      surface: {
        positions: new Float32Array(vertices),
        normals: new Float32Array(normals),
        colors: colors.length > 0 ? Float32Array.from(colors, SRGBToLinear) : undefined,
        indices: new Uint32Array(indices),
      },
    }));
  }

  function linesOf(mesh: Mesh): PlainPart['shapes'] {
    return (mesh.lines as Line[]).map((line) => {
      const points = (line.GetVertices() as number[]).map((at) => mesh.GetVertex(at) as Coord3D);
      const ends = points.slice(1).flatMap((point, at) => [points[at]!, point]);
      const positions = new Float32Array(ends.flatMap(({ x, y, z }) => [x, y, z]));
      return { paint: paintOf(line.mat), surface: { positions } };
    });
  }

  function partOf(node: Node): PlainPart {
    const matrix = node.GetTransformation().GetMatrix().Get() as number[];
    const own = (node.GetMeshIndices() as number[]).map((at) => meshes[at]!);
    const children = [...own, ...(node.GetChildNodes() as Node[]).map(partOf)];
    if (own.length === 1 && children.length === 1) return { ...own[0]!, matrix };
    return { name: node.GetName(), matrix, shapes: [], children };
  }

  const top = partOf(model.GetRootNode());
  const matrix = [metres, 0, 0, 0, 0, metres, 0, 0, 0, 0, metres, 0, 0, 0, 0, 1];
  return { ...top, matrix, properties: [...propertiesOf(model), ...(top.properties ?? [])] };
}

function propertiesOf(object: ModelObject3D): NonNullable<PlainPart['properties']> {
  return (object.propertyGroups as PropertyGroup[]).map(({ name, properties }) => ({
    title: name,
    // As text, which the library would escape for HTML.
    rows: (properties as Property[]).map((property) => [
      property.name,
      typeof property.value === 'string' ? property.value : PropertyToString(property),
    ]),
  }));
}
