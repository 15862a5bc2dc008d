import type { Sink } from '../bytes.js';
import type { Cloud, Units } from '../cloud.js';
import type { Survey } from '../survey.js';
import { encodeHierarchy } from './hierarchy.js';
import { Layout } from './layout.js';
import { type NodeLimits, NodeWriter } from './nodes.js';
import { Regions } from './regions.js';
import { BOX_BITS, Space } from './space.js';

export interface Limits extends NodeLimits {
  /** About how many points are in memory at once. More would miss the processor's cache. */
  regionPoints: number;
}

const LIMITS: Limits = { regionPoints: 400_000, leafPoints: 20_000, samplePoints: 65_536 };

const UNIT_NAMES: Record<Units, string> = {
  m: 'metre',
  ft: 'foot',
  'us-ft': 'US survey foot',
  deg: 'degree',
};

/** The contents of metadata.json and hierarchy.bin. */
export interface Octree {
  metadata: string;
  hierarchy: Uint8Array;
}

/** Builds a Potree 2.0 octree. `output` becomes octree.bin, and `scratch` grows to the same size. */
export async function buildOctree(
  cloud: Cloud,
  survey: Survey,
  { output, scratch }: { output: Sink; scratch: Sink },
  limits = LIMITS,
): Promise<Octree> {
  const space = new Space(survey.bounds, cloud.grid);
  const layout = new Layout(survey, space);
  const regions = new Regions(survey, space, layout, scratch, limits.regionPoints);
  for await (const batch of cloud.batches()) regions.add(batch);
  const points = regions.finish();
  const root = new NodeWriter(regions, space, layout.stride, output, limits).write(regions.root)!;
  const { bytes, ...hierarchy } = encodeHierarchy(root);
  const metadata = {
    version: '2.0',
    name: '',
    description: '',
    points,
    projection: cloud.crs?.definition ?? '',
    units: cloud.units && UNIT_NAMES[cloud.units],
    hierarchy,
    ...space.grid,
    spacing: space.side / 2 ** BOX_BITS,
    boundingBox: space.cube,
    encoding: 'DEFAULT',
    attributes: layout.attributes,
  };
  return { metadata: JSON.stringify(metadata), hierarchy: bytes };
}
