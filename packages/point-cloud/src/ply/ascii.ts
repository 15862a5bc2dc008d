import type { Source } from '../bytes.js';
import { Batch, BATCH_POINTS, cutShort, PointCloudError } from '../cloud.js';
import { columnsOf } from './columns.js';
import type { PlyElement, PlyHeader } from './header.js';
import { linesOf } from './text.js';

/** As C libraries print what is not a finite number. */
const NOT_FINITE = /^[+-]?(nan|inf|1\.#)/i;

export async function* readAscii(
  source: Source,
  header: PlyHeader,
  before: PlyElement[],
  vertex: PlyElement,
): AsyncGenerator<Batch> {
  const batch = new Batch();
  const columns = columnsOf(vertex, batch);
  const expected = vertex.properties.length;
  let toSkip = before.reduce((sum, { count }) => sum + count, 0);
  let [lineNumber, done] = [0, 0];
  if (vertex.count === 0) return;
  for await (const lines of linesOf(source)) {
    for (const line of lines) {
      const text = line.trim();
      if (++lineNumber <= header.lines || !text || toSkip-- > 0) continue;
      const words = text.split(/\s+/);
      if (words.length < expected) {
        throw new PointCloudError(`line ${lineNumber} has ${words.length} of ${expected} values`);
      }
      for (const { index, store } of columns) store(batch.count, parse(words[index]!, lineNumber));
      const isLast = ++done === vertex.count;
      if (++batch.count < BATCH_POINTS && !isLast) continue;
      yield batch;
      if (isLast) return;
      batch.count = 0;
    }
  }
  throw cutShort(done, vertex.count);
}

function parse(word: string, lineNumber: number): number {
  const value = Number(word);
  if (!Number.isNaN(value) || NOT_FINITE.test(word)) return value;
  // Spaces part the values, so a comma can only be the decimal mark of the writer's locale.
  if (/^[+-]?\d+,\d+(e[+-]?\d+)?$/i.test(word)) return Number(word.replace(',', '.'));
  throw new PointCloudError(`line ${lineNumber} has "${word.slice(0, 40)}" in place of a number`);
}
