import { posix } from 'node:path';
import { AssemblyError, type AssemblyNode, MAX_NODES, type Part } from '@vams/assembly';
import { METRES_PER_UNIT, type Plan, type PlannedAsset } from './plan.js';

const UNITLESS = /\.(obj|stl|ply)$/i;
const Z_TO_Y = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

interface Content {
  parts: Part[];
  children: AssemblyNode[];
}

/** The root of each output. An asset's content is made once, and shared by all its uses. */
export function toTrees(plan: Plan, toPart: (asset: number, path: string) => Part): AssemblyNode[] {
  checkSize(plan);
  const { assets, options } = plan;
  const unit = METRES_PER_UNIT[options.meshUnit];
  const toMetres = [unit, 0, 0, 0, 0, unit, 0, 0, 0, 0, unit, 0, 0, 0, 0, 1];
  const contents = assets.map(({ models }, asset) => {
    const content: Content = { parts: [], children: [] };
    for (const path of models) {
      const part = toPart(asset, path);
      if (unit === 1 || !UNITLESS.test(path)) content.parts.push(part);
      else content.children.push({ name: posix.basename(path), matrix: toMetres, parts: [part] });
    }
    return content;
  });
  for (const [parent, { links }] of assets.entries()) {
    for (const { child, alias, matrix } of links) {
      const { databaseId, assetId, name } = assets[child]!;
      contents[parent]!.children.push({
        name: alias ? `${name}__${alias}` : name,
        matrix,
        extras: { databaseId, assetId, alias },
        ...contents[child],
      });
    }
  }

  const nodes: (AssemblyNode & Content)[] = [];
  for (const { name, matrix, extras, asset, parent } of plan.nodes) {
    const { parts = [], children = [] } = asset === undefined ? {} : contents[asset]!;
    const node = { name, matrix, extras, parts, children: [...children] };
    if (parent !== undefined) nodes[parent]!.children.push(node);
    nodes.push(node);
  }
  return plan.outputs.map(({ node }) => {
    const root = nodes[node]!;
    return options.upAxis === 'z' ? { name: 'Z up', matrix: Z_TO_Y, children: [root] } : root;
  });
}

/** Counts without expanding, and before any part is read or converted. */
function checkSize({ nodes, assets }: Plan): void {
  const sizes = expandedSizes(assets);
  const total = nodes.reduce((sum, { asset }) => sum + 1 + (sizes[asset ?? -1] ?? 0), 0);
  if (total <= MAX_NODES) return;
  const count = Number.isSafeInteger(total) ? total : `more than ${Number.MAX_SAFE_INTEGER}`;
  throw new AssemblyError([
    `The tree of "${nodes[0]!.name}" would expand to ${count} nodes; the limit is ${MAX_NODES}`,
  ]);
}

/** How many nodes go below each asset, at the least. */
function expandedSizes(assets: PlannedAsset[]): number[] {
  const sizes = assets.map(() => -1);
  const ancestors = new Set<number>();
  for (const start of assets.keys()) {
    // A stack rather than recursion, since a tree may be very deep.
    const stack = sizes[start]! < 0 ? [{ asset: start, next: 0 }] : [];
    for (let top; (top = stack.at(-1));) {
      const { models, links, name } = assets[top.asset]!;
      ancestors.add(top.asset);
      const child = links[top.next++]?.child;
      if (child === undefined) {
        sizes[top.asset] = links.reduce((sum, link) => sum + 1 + sizes[link.child]!, models.length);
        ancestors.delete(top.asset);
        stack.pop();
      } else if (ancestors.has(child)) {
        throw new AssemblyError([`"${assets[child]!.name}" contains itself, below "${name}"`]);
      } else if (sizes[child]! < 0) {
        stack.push({ asset: child, next: 0 });
      }
    }
  }
  return sizes;
}
