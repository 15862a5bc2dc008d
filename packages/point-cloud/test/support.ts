import { potreeNodes, potreePoints } from '#test/clouds/potree';
import { buildOctree, openCloud, spooled, surveyCloud } from '../src/index.js';

export function memory(bytes = Buffer.alloc(0)) {
  return {
    size: bytes.length,
    longestRead: 0,
    contents() {
      return bytes.subarray(0, this.size);
    },
    read(into, position) {
      if (position + into.length > this.size) throw new Error('Read past the end');
      this.longestRead = Math.max(this.longestRead, into.length);
      into.set(bytes.subarray(position, position + into.length));
    },
    append(more) {
      const size = this.size + more.length;
      if (size > bytes.length) bytes = Buffer.concat([bytes], 2 * size);
      bytes.set(more, this.size);
      this.size = size;
    },
  };
}

export const open = (bytes) => openCloud(memory(Buffer.from(bytes)));

/** The points that have a position, as `[x, y, z, red, green, blue, intensity, class]`. */
export async function rowsOf(bytes) {
  const rows = [];
  for await (const batch of (await open(bytes)).batches()) {
    const { count, positions: p, colors: c, intensities, classes } = batch;
    for (let point = 0, at = 0; point < count; point++, at += 3) {
      if (Number.isNaN(p[at])) continue;
      rows.push([
        p[at],
        p[at + 1],
        p[at + 2],
        c[at],
        c[at + 1],
        c[at + 2],
        intensities[point],
        classes[point],
      ]);
    }
  }
  return rows;
}

export async function octreeOf(bytes, limits, samplePoints) {
  const cloud = spooled(await open(bytes), memory());
  const survey = await surveyCloud(cloud, samplePoints);
  const output = memory();
  const built = await buildOctree(cloud, survey, { output, scratch: memory() }, limits);
  const metadata = JSON.parse(built.metadata);
  const nodes = potreeNodes(metadata, Buffer.from(built.hierarchy)).map((node) => ({
    ...node,
    held: potreePoints(metadata, output.contents().subarray(node.offset, node.offset + node.size)),
  }));
  const points = nodes.flatMap(({ held }) => held);
  return { cloud, survey, metadata, nodes, points, bytes: output.contents() };
}

/** The nodes share out octree.bin, and each point lies in its node's cube. */
export function expectSound({ metadata, nodes, points, bytes }) {
  const { min, max } = metadata.boundingBox;
  // Halving a cube in doubles is exact only to their last bits.
  const slack = 2 ** -48 * Math.max(...[...min, ...max].map(Math.abs));
  const strays = nodes.flatMap((node) =>
    node.held.filter(({ position }) =>
      position.some(
        (value, axis) =>
          value < node.min[axis] - slack || value > node.min[axis] + node.side + slack,
      ),
    ),
  );
  expect(strays).toEqual([]);
  expect(nodes.filter((node) => node.points !== node.held.length)).toEqual([]);
  expect(points.length).toBe(metadata.points);
  expect(nodes.reduce((sum, { size }) => sum + size, 0)).toBe(bytes.length);
  expect(Math.max(...nodes.map(({ level }) => level))).toBe(metadata.hierarchy.depth);
}

/** Numbers from 0 up to 1 that are the same in every run. */
export function seeded(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
