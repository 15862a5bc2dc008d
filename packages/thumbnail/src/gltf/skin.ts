import type { Node, Primitive, Skin } from '@gltf-transform/core';
import { IDENTITY, type Matrix, multiply } from '../render/matrix.js';
import type { Geometry } from '../scene.js';
import { readAttribute } from './attributes.js';

/** The geometry where its joints put it, in the scene's own frame. */
export function posed(
  geometry: Geometry,
  primitive: Primitive,
  skin: Skin,
  worlds: Map<Node, Matrix>,
): Geometry | undefined {
  const joints = readAttribute(primitive, 'JOINTS_0', 4);
  const weights = readAttribute(primitive, 'WEIGHTS_0', 4);
  if (!joints || !weights) return undefined;
  const matrices = skin.listJoints().map((joint, index) => {
    const inverseBind = skin.getInverseBindMatrices()?.getElement(index, []) ?? IDENTITY;
    return multiply(worlds.get(joint) ?? IDENTITY, inverseBind);
  });
  /** `w` is 1 for a place, and 0 for a direction. */
  const bend = (from: ArrayLike<number>, w: number): Float32Array => {
    const to = new Float32Array(from.length);
    for (let pull = 0; pull < joints.length; pull++) {
      const m = matrices[joints[pull]!] ?? IDENTITY;
      const at = 3 * (pull >> 2);
      for (let row = 0; row < 3; row++) {
        const moved =
          m[row]! * from[at]! +
          m[4 + row]! * from[at + 1]! +
          m[8 + row]! * from[at + 2]! +
          m[12 + row]! * w;
        to[at + row]! += weights[pull]! * moved;
      }
    }
    return to;
  };
  const { positions, normals } = geometry;
  return { ...geometry, positions: bend(positions, 1), normals: normals && bend(normals, 0) };
}
