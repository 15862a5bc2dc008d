import { proxy } from 'comlink';
import type { Hierarchy } from 'copc';
import { startWorker } from '../../core/startWorker.ts';
import type { OpenContext } from '../types.ts';
import type { CopcReader } from './copc.worker.ts';
import {
  addChild,
  boxOf,
  centreOf,
  emptyNode,
  exactly,
  halvesOf,
  type Octree,
  type OctreeNode,
  type ReadRange,
  unitNamed,
} from './octree.ts';

/** The user id of the first record after a LAS 1.4 header. */
const MARK = { start: 377, end: 380 };

export async function isCopc(path: string, { source, signal }: OpenContext): Promise<boolean> {
  return new TextDecoder().decode(await source.read(path, { signal, range: MARK })) === 'copc';
}

export async function openCopc(path: string, context: OpenContext): Promise<Octree> {
  const { source, signal, onError } = context;
  const readUpTo: ReadRange = (start, length) =>
    source.read(path, { signal, range: { start, end: start + length - 1 } });
  const read = exactly(readUpTo);
  const reader = startWorker<CopcReader>(
    new Worker(new URL('copc.worker.ts', import.meta.url), { type: 'module' }),
    signal,
    onError,
  );
  const { header, info, wkt } = await reader
    .open(proxy((start: number, end: number) => readUpTo(start, end - start)))
    .catch((cause: Error) => {
      throw new Error(`The COPC file is damaged or cut short (${cause.message}).`, { cause });
    });

  /** A key is a node's depth, and its place along each axis. */
  function defer(node: OctreeNode, key: number[], page: Hierarchy.Page): void {
    node.expand = async () => {
      const subtree = await reader.parsePage(await read(page.pageOffset, page.pageLength));
      node.expand = undefined;
      describe(node, key, subtree);
    };
  }

  function describe(node: OctreeNode, key: number[], subtree: Hierarchy.Subtree): void {
    const entry = subtree.nodes[key.join('-')];
    if (!entry) throw new Error('The hierarchy of the COPC file is damaged.');
    node.count = entry.pointCount;
    node.offset = entry.pointDataOffset;
    node.bytes = entry.pointDataLength;
    const [depth, ...place] = key;
    for (let octant = 0; octant < 8; octant++) {
      const below = [depth! + 1, ...halvesOf(octant).map((half, axis) => 2 * place[axis]! + half)];
      const page = subtree.pages[below.join('-')];
      if (page) defer(addChild(node, octant), below, page);
      else if (subtree.nodes[below.join('-')]) describe(addChild(node, octant), below, subtree);
    }
  }

  const root = emptyNode(boxOf(info.cube.slice(0, 3), info.cube.slice(3)), info.spacing);
  defer(root, [0, 0, 0, 0], info.rootHierarchyPage);
  return {
    root,
    bounds: boxOf(header.min, header.max),
    count: header.pointCount,
    crs: wkt,
    // The first unit after the projection is that of the axes, in either version of the text.
    unit: unitNamed(/(?:PROJECTION|\bCS)\[.*?UNIT\["([^"]*)/s.exec(wkt ?? '')?.[1]),
    read: async (node) =>
      reader.decode(await read(node.offset, node.bytes), node.count, centreOf(node).toArray()),
  };
}
