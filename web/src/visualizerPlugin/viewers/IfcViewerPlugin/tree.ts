import type { PlacedGeometry } from 'web-ifc';
import type { PlainPart, Surface } from '../../model/reading/plain.ts';
import { type IfcFile, textOf } from './IfcFile.ts';

/** web-ifc turns a building to Y-up, and this turns it back. */
const TO_Z_UP = [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1];

/** Every element that has a shape, below its storey, building, site and project. */
export function treeOf(file: IfcFile, warn: (warning: string) => void): PlainPart {
  const { IFCRELAGGREGATES, IFCRELCONTAINEDINSPATIALSTRUCTURE, IFCRELNESTS } = file.types;
  const top: PlainPart = { name: '', shapes: [], children: [] };
  const parts = new Map<number, PlainPart>();
  const surfaces = new Map<number, Surface>();
  let empty = 0;

  function partOf(key: number, below: number[] = []): PlainPart {
    if (parts.has(key)) return parts.get(key)!;
    const { Name, LongName } = file.entity(key);
    const name = textOf(Name) || textOf(LongName);
    const part: PlainPart = { name, kind: file.kindOf(key), key, shapes: [], children: [] };
    const line = [...below, key];
    const parent = [IFCRELAGGREGATES, IFCRELNESTS, IFCRELCONTAINEDINSPATIALSTRUCTURE]
      .flatMap((type) => file.relating(type, key))
      .find((id) => !line.includes(id));
    (parent === undefined ? top : partOf(parent, line)).children.push(part);
    parts.set(key, part);
    return part;
  }

  function shapeOf(placed: PlacedGeometry): PlainPart['shapes'][number] {
    const { geometryExpressID: id, color, flatTransformation: matrix } = placed;
    if (!surfaces.has(id)) surfaces.set(id, surfaceOf(file, id));
    const { x, y, z, w: opacity } = color;
    return { surface: surfaces.get(id)!, paint: { color: [x, y, z], opacity }, matrix };
  }

  file.api.SetGeometryTransformation(file.model, TO_Z_UP);
  file.api.StreamAllMeshes(file.model, ({ expressID, geometries }) => {
    const shapes = Array.from({ length: geometries.size() }, (_, at) =>
      shapeOf(geometries.get(at)),
    );
    if (shapes.some(({ surface }) => surface.positions.length > 0))
      partOf(expressID).shapes = shapes;
    else empty++;
  });
  if (empty > 0) warn(`the shapes of ${empty} elements could not be made, and are left out`);
  for (const { children } of parts.values()) {
    children.sort((a, b) => a.kind!.localeCompare(b.kind!));
  }
  return top;
}

function surfaceOf({ api, model }: IfcFile, id: number): Surface {
  const geometry = api.GetGeometry(model, id);
  const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
  const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()).slice();
  geometry.delete();
  return {
    positions: vertices.filter((_, at) => at % 6 < 3),
    normals: vertices.filter((_, at) => at % 6 >= 3),
    indices,
  };
}
