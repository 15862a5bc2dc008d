import { readFile, stat } from 'node:fs/promises';
import { decodeText } from '@vams/text';
import type { Metadata, Sharp } from 'sharp';
import { sharp } from './sharp.js';
import { encode, THUMBNAIL_SIZE, type Thumbnail, ThumbnailError } from './thumbnail.js';

const MAX_SVG_BYTES = 64 * 1024 ** 2;
/** Most formats are read a few rows at a time, so the caller's memory cap is the better limit. */
const OPTIONS = { autoOrient: true, failOn: 'error', limitInputPixels: false } as const;

export interface ShrunkImage {
  thumbnail: Thumbnail;
  /** As it is shown, after its EXIF orientation. */
  width: number;
  height: number;
  /** Of a TIFF or an animation that has several. The thumbnail shows the first. */
  pages?: number;
}

/** Reads a raster image or an SVG, whatever its name. The thumbnail is always pixels, in sRGB. */
export async function shrinkImage(localPath: string): Promise<ShrunkImage> {
  try {
    const [image, { autoOrient, hasAlpha, format, pages = 1 }] = await open(localPath);
    const fit = { fit: 'inside', withoutEnlargement: format !== 'svg' } as const;
    const shrunk = image.resize(THUMBNAIL_SIZE, THUMBNAIL_SIZE, fit);
    const thumbnail = await encode(shrunk, { alpha: hasAlpha });
    return { thumbnail, ...autoOrient, pages: pages > 1 ? pages : undefined };
  } catch (cause) {
    if (!(cause instanceof Error) || cause instanceof ThumbnailError || 'syscall' in cause)
      throw cause;
    const reason = cause.message.replaceAll(localPath, 'the file').split('\n')[0];
    throw new ThumbnailError(`the image is damaged or cut short (${reason})`, { cause });
  }
}

async function open(localPath: string): Promise<[Sharp, Metadata]> {
  const raster = sharp(localPath, OPTIONS);
  const metadata = await raster.metadata().catch((error: Error) => {
    if (!/unsupported image format|blocked/.test(error.message)) throw error;
  });
  if (metadata) return [raster, metadata];
  const drawing = sharp(await readSvg(localPath), OPTIONS);
  return [drawing, await drawing.metadata()];
}

/** In UTF-8, which is all that libvips knows it by. */
async function readSvg(localPath: string): Promise<Buffer> {
  const fits = (await stat(localPath)).size <= MAX_SVG_BYTES;
  const text = fits ? textOf(await readFile(localPath)) : '';
  if (/<svg[\s>]/.test(text)) return Buffer.from(text.replace(/^\s*<\?xml\s[^>]*>/, ''));
  throw new ThumbnailError(
    'it is not a PNG, JPEG, GIF, WebP, AVIF or TIFF image, nor an SVG of up to 64 MiB',
  );
}

function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes).text;
  } catch {
    return '';
  }
}
