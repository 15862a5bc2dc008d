import { mat4, vec3 } from 'gl-matrix';
import { descendants } from './read.js';

// Results go into plain arrays, because gl-matrix's own hold only floats.
export const multiply = (...matrices) => matrices.reduce((a, b) => mat4.multiply([], a, b));
export const translation = (...offset) => mat4.fromTranslation([], offset);
export const scaling = (...factors) => mat4.fromScaling([], factors);
export const rotation = (degrees, axis) => mat4.fromRotation([], (degrees * Math.PI) / 180, axis);

export const transformed = (matrix, vertices) =>
  vertices.map((vertex) => vec3.transformMat4([], vertex, matrix));

const elements = (accessor) =>
  Array.from({ length: accessor.getCount() }, (_, index) => accessor.getElement(index, []));

/**
 * Where a viewer draws each vertex below a scene or node of a glTF-Transform document, as
 * `[x, y, z]`, depth first. Follows skins and GPU instances, and leaves morph targets at rest.
 */
export function worldVertices(parent) {
  return descendants(parent).flatMap((node) =>
    (node.getMesh()?.listPrimitives() ?? []).flatMap((primitive) => {
      const vertices = elements(primitive.getAttribute('POSITION'));
      if (node.getSkin()) return skinned(vertices, primitive, node.getSkin());
      return instances(node).flatMap((matrix) => transformed(matrix, vertices));
    }),
  );
}

function instances(node) {
  const world = node.getWorldMatrix();
  const batch = node.getExtension('EXT_mesh_gpu_instancing');
  if (!batch) return [world];
  return Array.from({ length: batch.listAttributes()[0].getCount() }, (_, index) => {
    const get = (name) => batch.getAttribute(name)?.getElement(index, []);
    const local = mat4.fromRotationTranslationScale(
      [],
      get('ROTATION') ?? [0, 0, 0, 1],
      get('TRANSLATION') ?? [0, 0, 0],
      get('SCALE') ?? [1, 1, 1],
    );
    return multiply(world, local);
  });
}

function skinned(vertices, primitive, skin) {
  const inverseBinds = skin.getInverseBindMatrices();
  const matrices = skin
    .listJoints()
    .map((joint, index) =>
      multiply(joint.getWorldMatrix(), inverseBinds?.getElement(index, []) ?? mat4.identity([])),
    );
  const joints = elements(primitive.getAttribute('JOINTS_0'));
  const weights = elements(primitive.getAttribute('WEIGHTS_0'));
  return vertices.map((vertex, index) => {
    const total = weights[index].reduce((a, b) => a + b);
    const position = [0, 0, 0];
    for (const [slot, joint] of joints[index].entries()) {
      const moved = vec3.transformMat4([], vertex, matrices[joint]);
      vec3.scaleAndAdd(position, position, moved, weights[index][slot] / total);
    }
    return position;
  });
}

/** Moves the nodes of an animation to the keyframe that is `fraction` of the way through each. */
export function pose(animation, fraction) {
  const setters = { translation: 'setTranslation', rotation: 'setRotation', scale: 'setScale' };
  for (const channel of animation.listChannels()) {
    const sampler = channel.getSampler();
    const key = Math.floor(fraction * (sampler.getInput().getCount() - 1));
    const index = sampler.getInterpolation() === 'CUBICSPLINE' ? 3 * key + 1 : key;
    const setter = setters[channel.getTargetPath()];
    if (setter) channel.getTargetNode()[setter](sampler.getOutput().getElement(index, []));
  }
}

/**
 * The largest distance between corresponding vertices, as a fraction of the farthest expected one
 * from the origin. Infinite if the counts differ, and NaN if there is nothing to compare.
 */
export function deviation(actual, expected) {
  if (actual.length !== expected.length) return Infinity;
  let [distance, extent] = [0, 0];
  for (const [index, vertex] of expected.entries()) {
    distance = Math.max(distance, vec3.distance(vertex, actual[index]));
    extent = Math.max(extent, vec3.length(vertex));
  }
  return distance / extent;
}
