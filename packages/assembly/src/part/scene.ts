import { refuse, show } from '../errors.js';
import { asIndex, asObjects, dig, isObject, type JsonObject } from '../gltf/json.js';
import type { Document } from './document.js';

const BONE_PROPERTIES = ['name', 'extras', 'matrix', 'translation', 'rotation', 'scale'];

export interface Scene {
  scene?: JsonObject;
  /** The nodes that go directly below each placement. */
  roots: number[];
}

/** The default scene, or else the first, or else every tree of nodes. */
export function chooseScene({ json, lists }: Document): Scene {
  const { nodes } = lists;
  const parents = findParents(nodes);
  const scenes = asObjects(json.scenes, 'scenes');
  const scene =
    scenes[json.scene === undefined ? 0 : asIndex(json.scene, 'scene', scenes, 'scenes')];
  const listed = scene
    ? nodeIndices(scene.nodes, 'the scene', nodes)
    : [...nodes.keys()].filter((index) => !parents.has(index));
  for (const root of listed) {
    if (!parents.has(root)) continue;
    refuse(`nodes[${root}] is both a root of the scene and a child of nodes[${parents.get(root)}]`);
  }

  const roots = [...new Set([...listed, ...adoptStrayJoints(lists, listed, parents)])];
  // An XMP packet that described the whole file or scene now describes the part's own roots.
  const packet = [scene, json.asset]
    .map((owner) => dig(owner, 'extensions', 'KHR_xmp_json_ld'))
    .find(isObject);
  for (const node of packet ? roots.map((root) => nodes[root]!) : []) {
    node.extensions = { KHR_xmp_json_ld: { ...packet }, ...(node.extensions as JsonObject) };
  }
  return { scene, roots };
}

function nodeIndices(value: unknown, where: string, nodes: JsonObject[]): number[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) refuse(`${where} must list its nodes, but has ${show(value)}`);
  return value.map((index) => asIndex(index, where, nodes, 'nodes'));
}

/** Also checks that the nodes form trees. */
function findParents(nodes: JsonObject[]): Map<number, number> {
  const parents = new Map<number, number>();
  for (const [index, node] of nodes.entries()) {
    const children = nodeIndices(node.children, `nodes[${index}]`, nodes);
    if (children.length === 0) delete node.children;
    for (const child of children) {
      if (parents.has(child)) {
        refuse(`nodes[${child}] is a child of nodes[${parents.get(child)}] and of nodes[${index}]`);
      }
      parents.set(child, index);
    }
  }

  const climbedFrom = new Map<number, number>();
  for (const start of parents.keys()) {
    let at: number | undefined = start;
    for (; at !== undefined && !climbedFrom.has(at); at = parents.get(at))
      climbedFrom.set(at, start);
    if (at !== undefined && climbedFrom.get(at) === start) {
      refuse(`its nodes form a cycle: nodes[${at}] is its own ancestor`);
    }
  }
  return parents;
}

/**
 * A skinned mesh follows its joints alone, so joints that an exporter left outside the scene must
 * be placed too. Strips them and their ancestors to bare transforms, and gives their roots.
 */
function adoptStrayJoints(
  { nodes, skins }: Document['lists'],
  roots: number[],
  parents: Map<number, number>,
): number[] {
  if (skins.length === 0) return [];
  const inScene = new Set(roots);
  const skinsInScene = new Set<number>();
  for (const index of inScene) {
    const { children = [], skin } = nodes[index] as { children?: number[]; skin?: unknown };
    for (const child of children) inScene.add(child);
    if (skin !== undefined) skinsInScene.add(asIndex(skin, `nodes[${index}]`, skins, 'skins'));
  }

  const strays = new Set(
    [...skinsInScene]
      .flatMap((skin) => nodeIndices(skins[skin]!.joints, `skins[${skin}]`, nodes))
      .filter((joint) => !inScene.has(joint)),
  );
  for (const index of strays) if (parents.has(index)) strays.add(parents.get(index)!);
  for (const index of strays) {
    const node = nodes[index]!;
    const children = (node.children as number[] | undefined)?.filter((child) => strays.has(child));
    for (const key in node) if (!BONE_PROPERTIES.includes(key)) delete node[key];
    if (children?.length) node.children = children;
  }
  return [...strays].filter((index) => !parents.has(index));
}
