import { paddedText, readPart, type Source, uint64 } from '../bytes.js';
import { type Bounds, byAxis, type Grid, PointCloudError } from '../cloud.js';

/** By point format, without extra bytes. */
export const RECORD_LENGTHS = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
const HEADER_LENGTH = { legacy: 227, extended: 375 };
const MAX_RECORD_BYTES = 2 ** 20;

/** The variable-length records that matter here, by user ID and record ID. */
const WANTED = {
  'LASF_Projection 2112': 'wkt',
  'LASF_Projection 34735': 'geoKeys',
  'laszip encoded 22204': 'laszip',
  'copc 1': 'copc',
} as const;

type Records = Partial<Record<(typeof WANTED)[keyof typeof WANTED], Buffer>>;

export interface LasHeader {
  minorVersion: number;
  pointFormat: number;
  compressed: boolean;
  recordLength: number;
  points: number;
  pointsAt: number;
  grid: Grid;
  bounds: Bounds;
  records: Records;
}

export function readHeader(source: Source): LasHeader {
  let bytes = readPart(source, 0, HEADER_LENGTH.legacy, 'its header');
  const minorVersion = bytes[25]!;
  if (bytes[24] !== 1 || minorVersion > 4) {
    throw new PointCloudError(`it is LAS ${bytes[24]}.${minorVersion}, and 1.0 to 1.4 are read`);
  }
  const isExtended = minorVersion === 4;
  if (isExtended) bytes = readPart(source, 0, HEADER_LENGTH.extended, 'its header');
  const vectorAt = (at: number, step = 8): Bounds['min'] =>
    byAxis((axis) => bytes.readDoubleLE(at + step * axis));
  return checked({
    minorVersion,
    pointFormat: bytes[104]! & 0x3f,
    compressed: bytes[104]! > 0x3f,
    recordLength: bytes.readUInt16LE(105),
    points: (isExtended && uint64(bytes, 247)) || bytes.readUInt32LE(107),
    pointsAt: bytes.readUInt32LE(96),
    grid: { scale: vectorAt(131), offset: vectorAt(155) },
    bounds: { min: vectorAt(187, 16), max: vectorAt(179, 16) },
    records: {
      ...readRecords(source, bytes.readUInt16LE(94), bytes.readUInt32LE(100), 54),
      ...(isExtended && readRecords(source, uint64(bytes, 235), bytes.readUInt32LE(243), 60)),
    },
  });
}

function checked(header: LasHeader): LasHeader {
  const { pointFormat, recordLength, grid, pointsAt } = header;
  const least = RECORD_LENGTHS[pointFormat];
  if (!least) throw new PointCloudError(`its point format is ${pointFormat}, and LAS has 0 to 10`);
  if (recordLength < least) {
    throw new PointCloudError(
      `its points have ${recordLength} bytes, and point format ${pointFormat} needs ${least}`,
    );
  }
  if (grid.scale.includes(0) || ![...grid.scale, ...grid.offset].every(Number.isFinite)) {
    throw new PointCloudError(
      `its header is damaged: the scale is ${grid.scale.join(', ')} and the offset ${grid.offset.join(', ')}`,
    );
  }
  if (pointsAt < HEADER_LENGTH.legacy) {
    throw new PointCloudError(`its header is damaged: the points cannot begin at byte ${pointsAt}`);
  }
  return header;
}

/** Stops at one that does not fit, since the points can be read without it. */
function readRecords(source: Source, at: number, count: number, headLength: 54 | 60): Records {
  const records: Records = {};
  for (let index = 0; index < count && at + headLength <= source.size; index++) {
    const head = readPart(source, at, headLength, 'a record');
    const length = headLength === 54 ? head.readUInt16LE(20) : uint64(head, 20);
    const id = `${paddedText(head, 2, 18)} ${head.readUInt16LE(18)}`;
    at += headLength + length;
    if (id in WANTED && at <= source.size && length <= MAX_RECORD_BYTES) {
      records[WANTED[id as keyof typeof WANTED]] = readPart(source, at - length, length, id);
    }
  }
  return records;
}
