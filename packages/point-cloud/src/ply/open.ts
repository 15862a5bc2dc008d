import type { Source } from '../bytes.js';
import { type Cloud, PointCloudError } from '../cloud.js';
import { readAscii } from './ascii.js';
import { readBinary } from './binary.js';
import { contentOf, readHeader } from './header.js';

export async function openPly(source: Source): Promise<Cloud> {
  const header = await readHeader(source);
  const content = contentOf(header);
  if (content !== 'points') throw new PointCloudError(`it holds ${content}, not a point cloud`);
  const vertex = header.elements.find(({ name }) => name === 'vertex');
  if (!vertex) throw new PointCloudError('it has no vertex element');
  const list = vertex.properties.find(({ type }) => type === 'list');
  if (list) throw new PointCloudError(`its vertices have a list (${list.name}), which is not read`);
  const before = header.elements.slice(0, header.elements.indexOf(vertex));
  const isText = header.format === 'ascii';
  return {
    format: 'PLY',
    costly: isText,
    batches: () => (isText ? readAscii : readBinary)(source, header, before, vertex),
  };
}
