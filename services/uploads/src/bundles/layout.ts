import type { AnnouncedFile, BundledFile, StoredBlob } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { MAX_PARTS } from '../sessions/plan.js';

const PART_BYTES = 8 * 1024 ** 2;
/** Keeps a part to 64 MiB, which proxies let through. */
const MAX_BUNDLE_BYTES = MAX_PARTS * 64 * 1024 ** 2;

export interface Layout {
  files: BundledFile[];
  /** The indices of the files that are joined. */
  wanted: number[];
  size: number;
}

export function bundleKey(id: string): string {
  return `bundles/${id}`;
}

/** Joins the files whose contents are neither held nor those of an earlier file. */
export function layOut(announced: AnnouncedFile[], held: StoredBlob[], ownKey: string): Layout {
  const places = new Map(
    held.map(({ key, sha256, size }) => [`${sha256} ${size}`, { blobKey: key, offset: 0 }]),
  );
  const paths = new Set<string>();
  const layout: Layout = { files: [], wanted: [], size: 0 };
  for (const [index, { path, size, sha256 }] of announced.entries()) {
    requireNewPath(path, paths);
    const content = sha256 ? `${sha256} ${size}` : String(index);
    if (!places.has(content)) {
      places.set(content, { blobKey: ownKey, offset: layout.size });
      layout.wanted.push(index);
      layout.size += size;
    }
    layout.files.push({ path, size, sha256, ...places.get(content)! });
  }
  if (layout.size <= MAX_BUNDLE_BYTES) return layout;
  const message = `The files have ${layout.size} bytes; the limit is ${MAX_BUNDLE_BYTES}`;
  throw new VamsError('tooLarge', 'BUNDLE_TOO_LARGE', message);
}

export function partsOf(size: number): { number: number; start: number; end: number }[] {
  const length = Math.max(PART_BYTES, Math.ceil(size / MAX_PARTS));
  return Array.from({ length: Math.ceil(size / length) }, (_, index) => ({
    number: index + 1,
    start: index * length,
    end: Math.min((index + 1) * length, size),
  }));
}

function requireNewPath(path: string, earlier: Set<string>): void {
  if (/(^|\/)\.{0,2}(\/|$)/.test(path)) {
    const message = `The path ${JSON.stringify(path)} must lead down from the folder to a file`;
    throw new VamsError('invalid', 'INVALID_PATH', message);
  }
  if (earlier.has(path)) {
    const message = `The path ${JSON.stringify(path)} is given twice`;
    throw new VamsError('invalid', 'DUPLICATE_PATH', message);
  }
  earlier.add(path);
}
