import { expose, transfer } from 'comlink';
import { Copc, type Getter, Hierarchy, Las } from 'copc';
import wasmUrl from 'laz-perf/lib/web/laz-perf.wasm?url';
import { type PointData, unpack } from './records.ts';

export type CopcReader = typeof reader;

const lazPerf = Las.PointData.createLazPerf({ locateFile: () => wasmUrl });
let header: Las.Header;

const reader = {
  async open(get: Getter): Promise<Copc> {
    const copc = await Copc.create(get);
    header = copc.header;
    return copc;
  },

  parsePage: (bytes: Uint8Array): Hierarchy.Subtree => Hierarchy.parse(bytes),

  async decode(chunk: Uint8Array, pointCount: number, origin: number[]): Promise<PointData> {
    const { pointDataRecordFormat: format, pointDataRecordLength: size, scale, offset } = header;
    const decoder = await lazPerf;
    const records = await Las.PointData.decompressChunk(chunk, { ...header, pointCount }, decoder)
      // What the decoder throws is an address in its memory.
      .catch(() => Promise.reject(new Error('Its compressed points are damaged.')));
    // COPC allows the record formats 6, 7 and 8.
    const fields = { intensity: 12, classification: 16, rgb: format > 6 ? 30 : undefined };
    const data = unpack(records, { size, scale, offset, ...fields }, origin);
    return transfer(data, [data.positions.buffer, data.shades.buffer, data.classes.buffer]);
  },
};

expose(reader);
