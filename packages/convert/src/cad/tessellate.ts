import load, { type OcctMesh, type OcctNode, type OcctResult } from 'occt-import-js';
import { ConversionError, refuse } from '../errors.js';
import { clamp } from '../mesh/color.js';
import { select, weld } from '../mesh/weld.js';
import type { Mesh, ModelNode, Primitive, Vector, Warn } from '../model.js';

/** Open CASCADE's tolerances suit millimetres, so it works in those and the result is scaled. */
const OPTIONS = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 0.001,
  angularDeflection: 0.5,
};

/** The file's top-level shapes as triangles in metres, with every placement already applied. */
export async function tessellate(
  format: 'step' | 'iges' | 'brep',
  bytes: Uint8Array,
  warn: Warn,
): Promise<ModelNode[]> {
  const result = await run(format, bytes);
  if (!result.success)
    refuse(`the file is damaged, or holds no shape that can be read as ${format.toUpperCase()}`);
  const faces = result.meshes.flatMap((mesh) => mesh.brep_faces);
  const failed = faces.filter(({ first, last }) => last < first).length;
  if (failed > 0)
    warn(`${failed} of ${faces.length} faces could not be cut into triangles, and are left out`);

  const meshes = result.meshes.map(toMesh);
  function toNode({ name, meshes: indices, children }: OcctNode): ModelNode {
    const own = indices.map((index) => meshes[index]!);
    const below = toNodes(children);
    if (own.length === 1) return { name, mesh: own[0], children: below };
    return { name, children: [...own.map((mesh) => ({ name: mesh.name, mesh })), ...below] };
  }
  // Datum curves and points come as nodes with nothing in them.
  const toNodes = (nodes: OcctNode[]): ModelNode[] =>
    nodes.map(toNode).filter(({ mesh, children }) => mesh ?? children?.length);
  // A BREP file has no tree, and its shapes hang on the root itself.
  return toNodes(result.root.meshes.length > 0 ? [result.root] : result.root.children);
}

async function run(format: string, bytes: Uint8Array): Promise<OcctResult> {
  // A new instance each time: its memory never shrinks, and is unsound after a damaged file.
  const occt = await load({ print() {}, printErr() {} });
  try {
    return occt.ReadFile(format, bytes, OPTIONS);
  } catch (cause) {
    throw new ConversionError('Open CASCADE gave up on the file, which is damaged or too large', {
      cause,
    });
  }
}

/** A primitive for each colour. */
function toMesh({ name, color, brep_faces, attributes, index }: OcctMesh): Mesh {
  const whole: Primitive = {
    mode: 'triangles',
    positions: Float64Array.from(attributes.position.array, (millimetres) => millimetres / 1000),
    normals: attributes.normal && new Float32Array(attributes.normal.array),
  };
  const drawn = brep_faces.filter(({ first, last }) => last >= first);
  const primitives = Map.groupBy(drawn, (face) => String(face.color ?? color))
    .values()
    .map((faces) => {
      const corners = faces.flatMap(({ first, last }) =>
        index.array.slice(3 * first, 3 * last + 3),
      );
      const material = { color: (faces[0]!.color ?? color)?.map(clamp) as Vector | undefined };
      return weld({ ...select(whole, corners), material });
    });
  return { name, primitives: [...primitives] };
}
