import { paddedText, type Source, viewOf } from '../bytes.js';
import { Batch, BATCH_POINTS, type Cloud, cutShort } from '../cloud.js';
import { fromGeoKeys, fromWkt, type Reference } from '../crs.js';
import { type LasHeader, readHeader } from './header.js';
import { decompress } from './laz.js';

/** Where red lies, in the point formats that have colour. */
const COLOR_AT: Record<number, number> = { 2: 20, 3: 28, 5: 28, 7: 30, 8: 30, 10: 30 };
const READ_BYTES = 2 ** 20;

export function openLas(source: Source): Cloud {
  const header = readHeader(source);
  const { compressed, records, recordLength } = header;
  const atOnce = Math.min(BATCH_POINTS, Math.floor(READ_BYTES / recordLength));
  return {
    format: compressed ? (records.copc ? 'COPC' : 'LAZ') : 'LAS',
    costly: compressed,
    grid: header.grid,
    statedBounds: header.bounds,
    ...referenceOf(header),
    async *batches() {
      const batch = new Batch();
      for await (const bytes of (compressed ? decompress : readPlain)(source, header, atOnce)) {
        decode(viewOf(bytes), header, batch);
        yield batch;
      }
    },
  };
}

function referenceOf({ records: { wkt, geoKeys } }: LasHeader): Reference {
  const [first, second] = [wkt && fromWkt(paddedText(wkt)), geoKeys && fromGeoKeys(geoKeys)];
  return { crs: first?.crs ?? second?.crs, units: first?.units ?? second?.units };
}

function* readPlain(source: Source, header: LasHeader, atOnce: number): Generator<Uint8Array> {
  const { points, pointsAt, recordLength } = header;
  const present = Math.max(0, Math.floor((source.size - pointsAt) / recordLength));
  if (present < points) throw cutShort(present, points);
  const buffer = new Uint8Array(atOnce * recordLength);
  for (let done = 0; done < points; done += atOnce) {
    const bytes = buffer.subarray(0, Math.min(atOnce, points - done) * recordLength);
    source.read(bytes, pointsAt + done * recordLength);
    yield bytes;
  }
}

function decode(view: DataView, header: LasHeader, batch: Batch): void {
  const { pointFormat, recordLength, minorVersion } = header;
  const { positions, colors, intensities, classes } = batch;
  const [scaleX, scaleY, scaleZ] = header.grid.scale;
  const [offsetX, offsetY, offsetZ] = header.grid.offset;
  const colorAt = COLOR_AT[pointFormat] ?? 0;
  const classAt = pointFormat < 6 ? 15 : 16;
  // From LAS 1.1 on, the older formats keep three flags in the same byte.
  const classMask = pointFormat < 6 && minorVersion > 0 ? 0x1f : 0xff;
  batch.count = view.byteLength / recordLength;
  for (let point = 0, at = 0; point < batch.count; point++, at += recordLength) {
    positions[3 * point] = view.getInt32(at, true) * scaleX + offsetX;
    positions[3 * point + 1] = view.getInt32(at + 4, true) * scaleY + offsetY;
    positions[3 * point + 2] = view.getInt32(at + 8, true) * scaleZ + offsetZ;
    intensities[point] = view.getUint16(at + 12, true);
    classes[point] = view.getUint8(at + classAt) & classMask;
    if (!colorAt) continue;
    colors[3 * point] = view.getUint16(at + colorAt, true);
    colors[3 * point + 1] = view.getUint16(at + colorAt + 2, true);
    colors[3 * point + 2] = view.getUint16(at + colorAt + 4, true);
  }
}
