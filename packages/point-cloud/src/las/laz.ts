import { createRequire } from 'node:module';
import { readPart, type Source } from '../bytes.js';
import { PointCloudError } from '../cloud.js';
import { type Chunk, readChunkTable } from './chunk-table.js';
import { type LasHeader, RECORD_LENGTHS } from './header.js';

interface LazPerf {
  HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  ChunkDecoder: new () => {
    open(pointFormat: number, recordLength: number, pointer: number): void;
    getPoint(pointer: number): void;
    delete(): void;
  };
}

const WAVEFORM_FORMATS = [4, 5, 9, 10];
/** The newer point formats compress their fields in this many layers, and each extra byte in one. */
const LAYERS: Record<number, number> = { 6: 9, 7: 10, 8: 11 };

let loaded: Promise<LazPerf> | undefined;

/** Gives plain point records, with one chunk of the file in memory at a time. */
export async function* decompress(
  source: Source,
  header: LasHeader,
  atOnce: number,
): AsyncGenerator<Uint8Array> {
  if (header.points === 0) return;
  const chunks = readChunkTable(source, header, chunkSizeOf(header));
  const lazPerf = await (loaded ??= load());
  for (const chunk of chunks) {
    if (!layersFit(source, header, chunk)) throw damagedAt(chunk.position);
    yield* decodeChunk(lazPerf, source, header, chunk, atOnce);
  }
}

/** Their sizes follow the first point and the count. laz-perf would believe gigabytes. */
function layersFit(
  source: Source,
  { pointFormat, recordLength }: LasHeader,
  chunk: Chunk,
): boolean {
  if (!LAYERS[pointFormat]) return true;
  const layers = LAYERS[pointFormat] + recordLength - RECORD_LENGTHS[pointFormat]!;
  const sizes = readPart(source, chunk.position + recordLength + 4, 4 * layers, 'a chunk');
  let length = recordLength + 4 + sizes.length;
  for (let at = 0; at < sizes.length; at += 4) length += sizes.readUInt32LE(at);
  return length <= chunk.length;
}

function damagedAt(position: number, options?: ErrorOptions): PointCloudError {
  return new PointCloudError(`its compressed points at byte ${position} are damaged`, options);
}

function chunkSizeOf({ pointFormat, records: { laszip } }: LasHeader): number {
  if (!laszip || laszip.length < 40) {
    throw new PointCloudError('it is marked as compressed, but its LASzip record is missing');
  }
  if (WAVEFORM_FORMATS.includes(pointFormat)) {
    throw new PointCloudError(
      `LAZ with waveforms (point format ${pointFormat}) is not read; save it as LAS, or without them`,
    );
  }
  const [compressor, itemVersion] = [laszip.readUInt16LE(0), laszip.readUInt16LE(38)];
  if (compressor !== (pointFormat < 6 ? 2 : 3) || itemVersion < 2) {
    throw new PointCloudError(
      `its compression (type ${compressor}, version ${itemVersion}) is not read; save it with LASzip 2 or later`,
    );
  }
  return laszip.readUInt32LE(12);
}

function* decodeChunk(
  lazPerf: LazPerf,
  source: Source,
  { pointFormat, recordLength }: LasHeader,
  { position, length, points }: Chunk,
  atOnce: number,
): Generator<Uint8Array> {
  const input = lazPerf._malloc(length + atOnce * recordLength);
  if (!input) throw new PointCloudError(`its chunk of ${length} bytes is too large to decompress`);
  const output = input + length;
  source.read(lazPerf.HEAPU8.subarray(input, output), position);
  const decoder = new lazPerf.ChunkDecoder();
  try {
    decoder.open(pointFormat, recordLength, input);
    for (let done = 0; done < points; done += atOnce) {
      const end = output + Math.min(atOnce, points - done) * recordLength;
      for (let at = output; at < end; at += recordLength) decoder.getPoint(at);
      yield lazPerf.HEAPU8.subarray(output, end);
    }
    decoder.delete();
    lazPerf._free(input);
  } catch (cause) {
    // After a trap, the module's memory is not to be trusted with another file.
    loaded = undefined;
    throw damagedAt(position, { cause });
  }
}

/** The module would make itself the handler of the whole process's uncaught errors. */
function load(): Promise<LazPerf> {
  const { createLazPerf } = createRequire(import.meta.url)('laz-perf') as {
    createLazPerf: (options: object) => Promise<LazPerf>;
  };
  const emitter: NodeJS.EventEmitter = process;
  const events = ['uncaughtException', 'unhandledRejection'];
  const before = events.flatMap((event) => emitter.listeners(event));
  const loading = createLazPerf({ printErr: () => {} });
  for (const event of events) {
    for (const listener of emitter.listeners(event)) {
      if (!before.includes(listener)) emitter.off(event, listener as () => void);
    }
  }
  return loading;
}
