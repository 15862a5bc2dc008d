import { TorusKnotGeometry } from 'three';
import { Model } from '../../test/gltf/build.ts';

export const TRIANGLES = 100_000;

/** A knot of 100,000 triangles with normals. Each `variant` is other content, so no cache helps. */
export function knotGlb(variant: number): Buffer<ArrayBuffer> {
  const { attributes, index } = new TorusKnotGeometry(1, 0.3 + variant / 1000, 1000, 50);
  const model = new Model();
  const primitive = {
    attributes: {
      POSITION: model.accessor('VEC3', attributes.position!.array),
      NORMAL: model.accessor('VEC3', attributes.normal!.array),
    },
    indices: model.accessor('SCALAR', index!.array),
    material: model.add('materials', {
      pbrMetallicRoughness: {
        baseColorFactor: [0.8, 0.3, 0.1, 1],
        metallicFactor: 0,
        roughnessFactor: 0.4,
      },
    }),
  };
  const mesh = model.add('meshes', { primitives: [primitive] });
  model.add('scenes', { nodes: [model.add('nodes', { mesh })] });
  return model.glb();
}
