import { type Document, MathUtils, type Node, type Primitive } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import { IDENTITY, type Matrix, multiply } from '../render/matrix.js';
import type { Geometry, Placement, Scene, Vector } from '../scene.js';
import { ThumbnailError } from '../thumbnail.js';
import { readDocument } from './document.js';
import { toGeometry } from './geometry.js';
import { posed } from './skin.js';
import type { GltfSource } from './source.js';
import { Textures } from './textures.js';

/** The default scene at rest. A texture that cannot be read is left out, with a warning. */
export async function readGltf(source: GltfSource): Promise<{ scene: Scene; warnings: string[] }> {
  try {
    const textures = new Textures();
    const placements = await place(await readDocument(source), textures);
    return { scene: { placements, up: 'y' }, warnings: textures.warnings };
  } catch (cause) {
    if (
      !(cause instanceof Error) ||
      cause instanceof ThumbnailError ||
      cause.name === 'RuntimeError'
    )
      throw cause;
    throw new ThumbnailError(`the glTF cannot be read (${cause.message})`, { cause });
  }
}

async function place(document: Document, textures: Textures): Promise<Placement[]> {
  const worlds = worldMatrices(document);
  const geometries = new Map<Primitive, Geometry | undefined>();
  const placements: Placement[] = [];
  for (const [node, world] of worlds) {
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      if (!geometries.has(primitive))
        geometries.set(primitive, await toGeometry(primitive, textures));
      const geometry = geometries.get(primitive);
      if (!geometry) continue;
      const skin = node.getSkin();
      const bent = skin && posed(geometry, primitive, skin, worlds);
      if (bent) placements.push({ geometry: bent, matrix: IDENTITY });
      else for (const matrix of instances(node, world)) placements.push({ geometry, matrix });
    }
  }
  return placements;
}

function worldMatrices(document: Document): Map<Node, Matrix> {
  const root = document.getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes()[0];
  const tops = scene?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode());
  const worlds = new Map<Node, Matrix>(tops.map((node) => [node, node.getMatrix()]));
  // A Map's iterator goes on to what is added, so no depth can exhaust the stack.
  for (const [node, world] of worlds) {
    for (const child of node.listChildren()) {
      if (!worlds.has(child)) worlds.set(child, multiply(world, child.getMatrix()));
    }
  }
  return worlds;
}

function* instances(node: Node, world: Matrix): Generator<Matrix> {
  const batch = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
  if (!batch) return yield world;
  const count = batch.listAttributes()[0]?.getCount() ?? 0;
  const read = <Value extends number[]>(name: string, index: number, absent: Value): Value =>
    batch.getAttribute(name)?.getElement(index, absent) ?? absent;
  for (let index = 0; index < count; index++) {
    const local = MathUtils.compose(
      read<Vector>('TRANSLATION', index, [0, 0, 0]),
      read<[...Vector, number]>('ROTATION', index, [0, 0, 0, 1]),
      read<Vector>('SCALE', index, [1, 1, 1]),
      [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
    );
    yield multiply(world, local);
  }
}
