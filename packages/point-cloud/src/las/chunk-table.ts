import { readPart, type Source } from '../bytes.js';
import { PointCloudError } from '../cloud.js';
import { DifferenceDecoder } from './arithmetic.js';
import type { LasHeader } from './header.js';

const VARIABLE_SIZE = 0xffffffff;
const MAX_ENTRY_BYTES = 16;

/** Points that were compressed together. */
export interface Chunk {
  position: number;
  length: number;
  points: number;
}

/** laz-perf reads this table only from a file that is wholly in its memory. */
export function readChunkTable(source: Source, header: LasHeader, chunkSize: number): Chunk[] {
  const read = (at: number, length: number): Buffer =>
    readPart(source, at, length, 'its chunk table');
  const pointerAt = (at: number): number => Number(read(at, 8).readBigInt64LE());
  const pointer = pointerAt(header.pointsAt);
  // A writer that could not seek back leaves the table's place at the very end.
  const tableAt = pointer === -1 ? pointerAt(source.size - 8) : pointer;
  const count = read(tableAt, 8).readUInt32LE(4);
  const decoder = new DifferenceDecoder(
    read(tableAt + 8, Math.min(MAX_ENTRY_BYTES * (count + 1), source.size - tableAt - 8)),
  );

  const chunks: Chunk[] = [];
  let [position, left, points, length] = [header.pointsAt + 8, header.points, 0, 0];
  while (chunks.length < count && left > 0) {
    points = chunkSize === VARIABLE_SIZE ? points + decoder.next(0) : Math.min(chunkSize, left);
    length += decoder.next(1);
    const isSound = points >= 0 && length >= (points ? header.recordLength : 1);
    if (!isSound || position + length > tableAt) break;
    chunks.push({ position, length, points });
    position += length;
    left -= points;
  }
  if (left === 0) return chunks.filter((chunk) => chunk.points > 0);
  throw new PointCloudError(
    `its chunk table is damaged: it lists ${header.points - left} of ${header.points} points`,
  );
}
