import { readPart, type Source } from './bytes.js';
import { type Cloud, PointCloudError } from './cloud.js';
import { openE57 } from './e57/open.js';
import { openLas } from './las/open.js';
import { beginsAsPly } from './ply/header.js';
import { openPly } from './ply/open.js';

/** The format is told from the first bytes, so a file's name does not matter. */
export async function openCloud(source: Source): Promise<Cloud> {
  const start = readPart(source, 0, Math.min(8, source.size), 'its start').toString('latin1');
  if (start.startsWith('LASF')) return openLas(source);
  if (start === 'ASTM-E57') return openE57(source);
  if (beginsAsPly(source)) return openPly(source);
  throw new PointCloudError('it does not begin as a LAS, LAZ, E57 or PLY file does');
}
