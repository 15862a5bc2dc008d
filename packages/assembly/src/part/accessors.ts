import { refuse, show } from '../errors.js';
import { aligned } from '../gltf/glb.js';
import { asIndex, asWhole, dig, type JsonObject } from '../gltf/json.js';

const COMPONENT_BYTES = new Map<unknown, number>([
  [5120, 1],
  [5121, 1],
  [5122, 2],
  [5123, 2],
  [5125, 4],
  [5126, 4],
]);

const SHAPES = new Map<unknown, [rows: number, columns: number]>([
  ['SCALAR', [1, 1]],
  ['VEC2', [2, 1]],
  ['VEC3', [3, 1]],
  ['VEC4', [4, 1]],
  ['MAT2', [2, 2]],
  ['MAT3', [3, 3]],
  ['MAT4', [4, 4]],
]);

/** An accessor that ran past its view would read another part's bytes in the assembly. */
export function checkAccessor(accessor: JsonObject, where: string, views: JsonObject[]): void {
  const checkFit = (holder: unknown, count: number, size: number): void => {
    const index = asIndex(dig(holder, 'bufferView'), where, views, 'bufferViews');
    const view = views[index]!;
    const name = `bufferViews[${index}]`;
    const offset = asWhole(dig(holder, 'byteOffset') ?? 0, `${where}.byteOffset`);
    const stride = asWhole(view.byteStride ?? 0, `${name}.byteStride`) || size;
    const needed = offset + stride * (count - 1) + size;
    const available = asWhole(view.byteLength, `${name}.byteLength`, 1);
    if (needed > available) {
      refuse(`${where} needs ${needed} bytes of ${name}, which has ${available}`);
    }
  };

  const size = elementBytes(accessor.componentType, accessor.type, where);
  const count = asWhole(accessor.count, `${where}.count`);
  if (accessor.bufferView !== undefined) checkFit(accessor, count, size);
  if (accessor.sparse === undefined) return;

  const changed = asWhole(dig(accessor.sparse, 'count'), `${where}.sparse.count`);
  const indices = dig(accessor.sparse, 'indices');
  checkFit(indices, changed, elementBytes(dig(indices, 'componentType'), 'SCALAR', where));
  checkFit(dig(accessor.sparse, 'values'), changed, size);
}

function elementBytes(componentType: unknown, type: unknown, where: string): number {
  const bytes =
    COMPONENT_BYTES.get(componentType) ??
    refuse(`${where} has the unknown componentType ${show(componentType)}`);
  const [rows, columns] = SHAPES.get(type) ?? refuse(`${where} has the unknown type ${show(type)}`);
  return columns === 1 ? rows * bytes : columns * aligned(rows * bytes);
}
