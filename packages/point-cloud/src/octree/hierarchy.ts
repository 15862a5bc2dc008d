const ENTRY_BYTES = 22;
const TYPES = { inner: 0, leaf: 1, proxy: 2 };
/** A viewer fetches this many levels of the hierarchy at a time. */
const STEP_SIZE = 4;

export interface OctreeNode {
  points: number;
  /** Of its points in octree.bin. */
  position: number;
  length: number;
  /** By octant. */
  children: (OctreeNode | undefined)[];
}

export interface Hierarchy {
  bytes: Uint8Array;
  firstChunkSize: number;
  stepSize: number;
  depth: number;
}

/** Nodes breadth first. A proxy stands for a node that heads a chunk of its own. */
interface Chunk {
  entries: { node: OctreeNode; proxyFor?: Chunk }[];
  position: number;
}

export function encodeHierarchy(root: OctreeNode): Hierarchy {
  const chunks: Chunk[] = [];
  const first = cut(root, chunks);
  let size = 0;
  for (const chunk of chunks) {
    chunk.position = size;
    size += lengthOf(chunk);
  }
  const bytes = Buffer.alloc(size);
  for (const [index, { node, proxyFor }] of chunks.flatMap(({ entries }) => entries).entries()) {
    const at = index * ENTRY_BYTES;
    const mask = node.children.reduce((sum, child, octant) => sum | (child ? 1 << octant : 0), 0);
    bytes[at] = proxyFor ? TYPES.proxy : mask ? TYPES.inner : TYPES.leaf;
    bytes[at + 1] = mask;
    bytes.writeUInt32LE(node.points, at + 2);
    bytes.writeBigInt64LE(BigInt((proxyFor ?? node).position), at + 6);
    bytes.writeBigInt64LE(BigInt(proxyFor ? lengthOf(proxyFor) : node.length), at + 14);
  }
  return { bytes, firstChunkSize: lengthOf(first), stepSize: STEP_SIZE, depth: depthOf(root) };
}

function cut(head: OctreeNode, chunks: Chunk[]): Chunk {
  const chunk: Chunk = { entries: [], position: 0 };
  chunks.push(chunk);
  for (let nodes = [head], level = 0; level <= STEP_SIZE; level++) {
    for (const node of nodes) {
      const goesOn = level === STEP_SIZE && node.children.some(Boolean);
      chunk.entries.push({ node, proxyFor: goesOn ? cut(node, chunks) : undefined });
    }
    nodes = nodes.flatMap(childrenOf);
  }
  return chunk;
}

function childrenOf({ children }: OctreeNode): OctreeNode[] {
  return children.filter((child) => child !== undefined);
}

function lengthOf({ entries }: Chunk): number {
  return entries.length * ENTRY_BYTES;
}

function depthOf(node: OctreeNode): number {
  return Math.max(0, ...childrenOf(node).map((child) => 1 + depthOf(child)));
}
