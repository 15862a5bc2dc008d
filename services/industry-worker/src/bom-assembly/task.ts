/** Runs in the sandbox: reads the BOM, and builds a GLB for each of its roots. */
import { type Bom, BomError, type BomNode, readBom } from '@vams/bom';
import { build } from '../building/build.js';
import type { PlannedNode } from '../building/plan.js';
import type { BuildFailure } from '../building/protocol.js';
import { serveTask } from '../sandbox/task.js';
import { nodeName, outputNames } from './names.js';
import type { BomBuilt, BomHost, BomInput } from './protocol.js';

const MAX_ROOTS = 1000;

serveTask<BomInput, BomBuilt | BuildFailure, BomHost>(async (input, host) => {
  let bom: Bom;
  try {
    bom = readBom(input.bom, input);
  } catch (error) {
    if (error instanceof BomError) return { code: 'INVALID_BOM', problems: error.problems };
    throw error;
  }
  if (bom.roots.length > MAX_ROOTS) {
    const problem = `${bom.roots.length} nodes have no parent_node; at most ${MAX_ROOTS} can be roots`;
    return { code: 'INVALID_BOM', problems: [problem] };
  }

  const { databaseId, options, folder, converterVersion } = input;
  const { assets, places, problems, ...found } = await host.findSources(bom.storedSources);
  const outputs = outputNames(bom.roots).map((name, node) => ({ name, node }));
  const plan = { databaseId, options, outputs, assets, nodes: toNodes(bom.roots, places) };
  const warnings = [...bom.warnings, ...found.warnings];
  const built = await build({ plan, folder, converterVersion, problems, warnings }, host);
  if ('problems' in built) return built;
  const { matrixLayout, nodeCount, sourceCount } = bom;
  const roots = bom.roots.map(({ id, source }) => ({ nodeId: id, source }));
  return { ...built, matrixLayout, nodeCount, sourceCount, roots };
});

/** The roots first. A queue rather than recursion, since a BOM may be very deep. */
function toNodes(roots: BomNode[], places: Map<string, number>): PlannedNode[] {
  const queue: { node: BomNode; parent?: number }[] = roots.map((node) => ({ node }));
  for (const [parent, { node }] of queue.entries()) {
    for (const child of node.children) queue.push({ node: child, parent });
  }
  return queue.map(({ node, parent }) => ({
    name: nodeName(node, parent === undefined ? undefined : queue[parent]!.node),
    parent,
    asset: places.get(node.source),
    matrix: node.matrix,
    extras: { node: node.id, source: node.source, bomdata: node.bomdata },
  }));
}
