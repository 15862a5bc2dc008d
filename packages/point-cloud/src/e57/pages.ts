import crc32c from 'crc-32/crc32c.js';
import { readPart, type Source } from '../bytes.js';
import { PointCloudError } from '../cloud.js';

const PAGE = 1024;
/** The rest of a page is its checksum. */
const PAYLOAD = 1020;

/** Reads on from a place in the file, checking each page and leaving the checksums out. */
export class PageReader {
  #logical: number;

  constructor(
    private readonly source: Source,
    physical: number,
  ) {
    this.#logical = Math.floor(physical / PAGE) * PAYLOAD + (physical % PAGE);
  }

  read(length: number, what: string): Buffer {
    const first = Math.floor(this.#logical / PAYLOAD);
    const start = this.#logical % PAYLOAD;
    const count = Math.ceil((start + length) / PAYLOAD);
    const pages = readPart(this.source, first * PAGE, count * PAGE, what);
    for (let page = 0, at = 0; page < count; page++, at += PAGE) {
      if (crc32c.buf(pages.subarray(at, at + PAYLOAD)) !== pages.readInt32BE(at + PAYLOAD)) {
        throw new PointCloudError(
          `it is damaged: the page at byte ${first * PAGE + at} fails its checksum`,
        );
      }
      pages.copyWithin(page * PAYLOAD, at, at + PAYLOAD);
    }
    this.#logical += length;
    return pages.subarray(start, start + length);
  }
}
