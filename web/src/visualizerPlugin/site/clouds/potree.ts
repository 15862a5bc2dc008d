import {
  addChild,
  boxOf,
  centreOf,
  emptyNode,
  type Octree,
  type OctreeNode,
  type ReadRange,
  unitNamed,
} from './octree.ts';
import { type RecordLayout, unpack } from './records.ts';

/** metadata.json of Potree 2.0. */
export interface PotreeMetadata {
  points: number;
  projection?: string;
  units?: string;
  hierarchy: { firstChunkSize: number };
  offset: number[];
  scale: number[];
  spacing: number;
  boundingBox: { min: number[]; max: number[] };
  attributes: { name: string; size: number; min: number[]; max: number[] }[];
}

const ENTRY_BYTES = 22;
/** An entry that points to the chunk of the hierarchy in which the node is described. */
const PROXY = 2;

export function openPotree(
  metadata: PotreeMetadata,
  readHierarchy: ReadRange,
  readPoints: ReadRange,
): Octree {
  function defer(top: OctreeNode, chunkOffset: number, chunkBytes: number): void {
    top.expand = async () => {
      const chunk = new DataView((await readHierarchy(chunkOffset, chunkBytes)).buffer);
      top.expand = undefined;
      const breadthFirst = [top];
      for (const [index, node] of breadthFirst.entries()) {
        const at = index * ENTRY_BYTES;
        const offset = Number(chunk.getBigInt64(at + 6, true));
        const bytes = Number(chunk.getBigInt64(at + 14, true));
        if (chunk.getUint8(at) === PROXY) {
          defer(node, offset, bytes);
          continue;
        }
        Object.assign(node, { count: chunk.getUint32(at + 2, true), offset, bytes });
        for (let octant = 0; octant < 8; octant++) {
          if (chunk.getUint8(at + 1) & (1 << octant)) breadthFirst.push(addChild(node, octant));
        }
      }
    };
  }

  const { boundingBox, attributes } = metadata;
  const layout = layoutOf(metadata);
  const root = emptyNode(boxOf(boundingBox.min, boundingBox.max), metadata.spacing);
  defer(root, 0, metadata.hierarchy.firstChunkSize);
  return {
    root,
    bounds: boxOf(attributes[0]!.min, attributes[0]!.max),
    count: metadata.points,
    crs: metadata.projection || undefined,
    unit: unitNamed(metadata.units),
    read: async (node) =>
      unpack(await readPoints(node.offset, node.bytes), layout, centreOf(node).toArray()),
  };
}

function layoutOf({ attributes, scale, offset }: PotreeMetadata): RecordLayout {
  const layout: RecordLayout = { size: 0, scale, offset };
  for (const { name, size } of attributes) {
    if (name === 'rgb' || name === 'intensity' || name === 'classification') {
      layout[name] = layout.size;
    }
    layout.size += size;
  }
  return layout;
}
