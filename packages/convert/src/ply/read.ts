import { refuse, show } from '../errors.js';
import { gather, Numbers } from '../mesh/numbers.js';
import { triangulate } from '../mesh/triangulate.js';
import { vectorAt } from '../mesh/vector.js';
import { select, weld } from '../mesh/weld.js';
import type { ModelNode, Primitive, Warn } from '../model.js';
import type { Source } from '../types.js';
import {
  ATTRIBUTE_NAMES,
  colorsOf,
  normalsOf,
  positionsOf,
  splatColorsOf,
  uvsOf,
} from './attributes.js';
import { readTables, type Table } from './body.js';

const INDEX_NAMES = ['vertex_indices', 'vertex_index'];

export function readPly({ bytes }: Source, warn: Warn): ModelNode[] {
  const wanted = new Set([...ATTRIBUTE_NAMES, ...INDEX_NAMES]);
  const { header, tables } = readTables(bytes, (name) => wanted.has(name), warn);
  const table = (name: string): Table | undefined =>
    tables.find((each) => each.name === name && each.count > 0);
  if (
    header.elements.some(({ properties }) =>
      properties.some(({ name }) => name === 'packed_position'),
    )
  ) {
    refuse('the file holds compressed Gaussian splats, which cannot be converted');
  }
  if (header.textureFile) warn(`the texture ${show(header.textureFile)} is left out`);
  if (table('edge')) warn('the edges are left out');

  const vertices = table('vertex');
  if (!vertices) return [];
  const splatColors = splatColorsOf(vertices);
  if (splatColors)
    warn(
      'the file holds Gaussian splats, of which only the centres and base colours are kept, as points',
    );
  const points: Primitive = {
    mode: 'points',
    positions: positionsOf(vertices),
    normals: normalsOf(vertices),
    colors: colorsOf(vertices) ?? splatColors,
    uvs: uvsOf(vertices),
  };
  const faces = table('face') ?? table('tristrips');
  const primitive = faces ? surface(points, faces, warn) : cloud(points, warn);
  return primitive.positions.length > 0 ? [{ mesh: { primitives: [primitive] } }] : [];
}

function cloud(points: Primitive, warn: Warn): Primitive {
  const { positions } = points;
  if (positions.every(Number.isFinite)) return points;
  const all = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  const kept = all.filter((vertex) => vectorAt(positions, vertex).every(Number.isFinite));
  warn(
    `${all.length - kept.length} of ${all.length} points have no finite position, and are left out`,
  );
  return select(points, kept);
}

function surface(points: Primitive, faces: Table, warn: Warn): Primitive {
  const { positions } = points;
  const broken = positions.findIndex((value) => !Number.isFinite(value));
  if (broken >= 0)
    refuse(`vertex ${Math.floor(broken / 3) + 1} has the coordinate ${positions[broken]}`);
  const count = positions.length / 3;
  const faceColors = points.colors ? undefined : colorsOf(faces);
  const indices = new Numbers();
  const owners = new Numbers();
  for (const [face, corners] of polygons(faces)) {
    const stray = corners.find(
      (corner) => !(Number.isInteger(corner) && corner >= 0 && corner < count),
    );
    if (stray !== undefined)
      refuse(`face ${face + 1} has the index ${stray}, but there are ${count} vertices`);
    if (corners.length < 3) warn('faces with fewer than three corners are left out');
    for (const corner of triangulate(positions, corners)) {
      indices.push(corners[corner]!);
      if (faceColors) owners.push(face);
    }
  }
  if (indices.length === 0) refuse('none of the faces has an area');
  if (!faceColors)
    return { ...points, mode: 'triangles', indices: new Uint32Array(indices.view()) };
  const colors = gather(Float32Array, faceColors, 3, owners.view());
  return weld({ ...select(points, indices.view()), mode: 'triangles', colors });
}

function* polygons({ name, count, columns }: Table): Generator<[face: number, corners: number[]]> {
  const { values } =
    columns.find((column) => column.lengthType && INDEX_NAMES.includes(column.name)) ??
    refuse('the faces have no list "vertex_indices"');
  for (let face = 0, at = 0; face < count; face++) {
    const corners: number[] = [];
    for (let left = values.at(at++); left > 0; left--) corners.push(values.at(at++));
    if (name === 'face') yield [face, corners];
    else for (const triangle of stripTriangles(corners)) yield [face, triangle];
  }
}

/** -1 starts a new strip. */
function* stripTriangles(strips: number[]): Generator<number[]> {
  let length = 0;
  for (const [at, corner] of strips.entries()) {
    length = corner === -1 ? 0 : length + 1;
    if (length < 3) continue;
    const [a, b] = [strips[at - 2]!, strips[at - 1]!];
    yield length % 2 ? [a, b, corner] : [b, a, corner];
  }
}
