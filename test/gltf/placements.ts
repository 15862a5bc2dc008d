import { Model } from './build.ts';

const GROUP_SIZE = 100;

/**
 * A wall of red pins, 100 to a row and a metre apart, each row a sub-assembly. Pin `n` is named
 * `use n`, and stands at x = n % 100 and y = n / 100. Each part has a mesh and material of its own.
 */
export function pinWallGlb({ parts, placements, sides = 4, isMirrored = (_use) => false }) {
  const model = new Model();
  const ring = Array.from({ length: sides }, (_, at) => (2 * Math.PI * at) / sides);
  const indices = ring.flatMap((_, at) => {
    const next = (at + 1) % sides;
    return [at, sides, next, at, next, sides + 1];
  });
  for (let part = 0; part < parts; part++) {
    const radius = 0.45 - part / 10_000;
    const corners = ring.flatMap((angle) => [
      radius * Math.cos(angle),
      0,
      radius * Math.sin(angle),
    ]);
    const positions = Float32Array.from([...corners, 0, 0.45, 0, 0, -0.45, 0]);
    const primitive = {
      attributes: { POSITION: model.accessor('VEC3', positions) },
      indices: model.accessor('SCALAR', Uint16Array.from(indices)),
      material: model.add('materials', {
        name: `paint ${part}`,
        pbrMetallicRoughness: { baseColorFactor: [1, part / 4000, 0, 1], metallicFactor: 0 },
      }),
    };
    model.add('meshes', { primitives: [primitive] });
  }
  const rows = Array.from({ length: placements / GROUP_SIZE }, (_row, row) => {
    const children = Array.from({ length: GROUP_SIZE }, (_use, column) => {
      const use = row * GROUP_SIZE + column;
      const scale = [isMirrored(use) ? -1 : 1, 1, 1];
      const placed = { mesh: use % parts, translation: [column, 0, 0], scale };
      return model.add('nodes', { name: `use ${use}`, ...placed });
    });
    return model.add('nodes', { name: `row ${row}`, translation: [0, row, 0], children });
  });
  model.json.scene = model.add('scenes', { nodes: rows });
  return model.glb();
}
