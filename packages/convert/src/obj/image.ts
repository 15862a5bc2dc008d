import { crc32 } from 'node:zlib';

const PNG_SIGNATURE = '89504e470d0a1a0a';

/** The media type of a PNG or JPEG whose structure is whole. glTF takes no other image. */
export function imageType(bytes: Uint8Array): string | undefined {
  const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (data.toString('hex', 0, 8) === PNG_SIGNATURE)
    return isWholePng(data) ? 'image/png' : undefined;
  return data.toString('hex', 0, 3) === 'ffd8ff' && isWholeJpeg(data) ? 'image/jpeg' : undefined;
}

function isWholePng(data: Buffer): boolean {
  for (let start = 8; start + 12 <= data.length;) {
    const end = start + 8 + data.readUInt32BE(start);
    if (end + 4 > data.length || crc32(data.subarray(start + 4, end)) !== data.readUInt32BE(end))
      return false;
    if (data.toString('latin1', start + 4, start + 8) === 'IEND') return true;
    start = end + 4;
  }
  return false;
}

/** It has a baseline or progressive frame, then a scan, then an end. */
function isWholeJpeg(data: Buffer): boolean {
  let framed = false;
  for (let at = 2; at + 4 <= data.length && data[at] === 0xff;) {
    const marker = data[at + 1]!;
    if (marker === 0xda) return framed && data.includes('ffd9', at, 'hex');
    framed ||= marker >= 0xc0 && marker <= 0xc2;
    at += marker === 0xff ? 1 : 2 + data.readUInt16BE(at + 2);
  }
  return false;
}
