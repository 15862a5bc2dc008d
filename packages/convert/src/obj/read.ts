import { srgbToLinear } from '../mesh/color.js';
import { gather } from '../mesh/numbers.js';
import { add, polygonNormal, vectorAt } from '../mesh/vector.js';
import { weld } from '../mesh/weld.js';
import type { ModelNode, Primitive, Vector, Warn } from '../model.js';
import { readText } from '../text.js';
import type { Source } from '../types.js';
import { type Appearance, Library } from './library.js';
import { type Batch, ObjFile } from './parse.js';

export async function readObj(source: Source, warn: Warn): Promise<ModelNode[]> {
  const file = new ObjFile(readText(source.bytes), warn);
  const colors = vertexColors(file);
  if (file.objects.size === 0) {
    if (file.positions.length === 0) return [];
    warn('the file has no faces, so its vertices are kept as points');
    return [
      { mesh: { primitives: [{ mode: 'points', positions: file.positions.view(), colors }] } },
    ];
  }

  const library = new Library(source, warn);
  for (const names of file.libraries) await library.load(names);
  const roots: ModelNode[][] = [];
  for (const [object, groups] of file.objects) {
    const children: ModelNode[] = [];
    for (const [group, batches] of groups) {
      const primitives: Primitive[] = [];
      for (const batch of batches.values()) {
        primitives.push(toPrimitive(file, colors, batch, await library.appearance(batch.material)));
      }
      const name = group || object;
      children.push({ name, mesh: { name, primitives } });
    }
    const standsAlone = object === '' || (children.length === 1 && children[0]!.name === object);
    roots.push(standsAlone ? children : [{ name: object, children }]);
  }
  return roots.flat();
}

/** White where a vertex has none. */
function vertexColors({ colors, positions }: ObjFile): Float32Array | undefined {
  if (colors.length === 0) return undefined;
  const range = colors.view().some((value) => value >= 2) ? 255 : 1;
  return new Float32Array(positions.length).map((_, at) =>
    hasColor(colors, Math.floor(at / 3)) ? srgbToLinear(colors.at(at) / range) : 1,
  );
}

function hasColor(colors: ObjFile['colors'], vertex: number): boolean {
  return 3 * vertex < colors.length && colors.at(3 * vertex) >= 0;
}

function toPrimitive(
  file: ObjFile,
  colors: Float32Array | undefined,
  batch: Batch,
  { material, layout }: Appearance,
): Primitive {
  const vertices = batch.positions.view();
  const colored = colors && vertices.some((vertex) => hasColor(file.colors, vertex));
  return weld({
    mode: batch.mode,
    material,
    positions: gather(Float64Array, file.positions.view(), 3, vertices),
    colors: colored ? gather(Float32Array, colors, 3, vertices) : undefined,
    uvs: cornerUvs(file, batch, layout),
    normals: batch.mode === 'triangles' ? cornerNormals(file, batch) : undefined,
  });
}

function cornerUvs(
  file: ObjFile,
  batch: Batch,
  layout: Appearance['layout'],
): Float32Array | undefined {
  const indices = batch.uvs.view();
  if (indices.every((index) => index < 0)) return undefined;
  const { scale, offset } = layout ?? { scale: [1, 1], offset: [0, 0] };
  const uvs = new Float32Array(2 * indices.length);
  for (const [corner, index] of indices.entries()) {
    if (index < 0) continue;
    uvs[2 * corner] = file.uvs.at(2 * index) * scale[0] + offset[0];
    // OBJ measures from the bottom of an image, and glTF from the top.
    uvs[2 * corner + 1] = 1 - (file.uvs.at(2 * index + 1) * scale[1] + offset[1]);
  }
  return uvs;
}

/** As written, or else the mean of the triangles that meet there in one smoothing group. */
function cornerNormals(file: ObjFile, batch: Batch): Float32Array | undefined {
  const [indices, groups, vertices] = [
    batch.normals.view(),
    batch.smoothing.view(),
    batch.positions.view(),
  ];
  if (indices.every((index, corner) => index < 0 && groups[corner] === 0)) return undefined;
  const positions = file.positions.view();
  const normals = gather(Float32Array, file.normals.view(), 3, indices);
  const keyOf = (corner: number): string => `${groups[corner]} ${vertices[corner]}`;
  const sums = new Map<string, Vector>();
  for (const [corner, index] of indices.entries()) {
    if (index >= 0) continue;
    const triangle = vectorAt(vertices, Math.floor(corner / 3));
    const normal = polygonNormal(triangle.map((vertex) => vectorAt(positions, vertex)));
    if (groups[corner] === 0) normals.set(normal, 3 * corner);
    else sums.set(keyOf(corner), add(sums.get(keyOf(corner)) ?? [0, 0, 0], normal));
  }
  for (const [corner, index] of indices.entries()) {
    if (index < 0 && groups[corner] !== 0) normals.set(sums.get(keyOf(corner))!, 3 * corner);
  }
  return normals;
}
