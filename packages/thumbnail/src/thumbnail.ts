import type { Sharp } from 'sharp';

/** The longer side, in pixels. */
export const THUMBNAIL_SIZE = 512;

export interface Thumbnail {
  bytes: Uint8Array;
  extension: '.png' | '.jpg';
  contentType: string;
}

/** The file cannot be drawn. Trying again with the same one will not help. */
export class ThumbnailError extends Error {
  override name = 'ThumbnailError';
}

/** PNG for what has a transparent background, and JPEG for the rest. */
export async function encode(image: Sharp, { alpha }: { alpha: boolean }): Promise<Thumbnail> {
  if (alpha) {
    return { bytes: await image.png().toBuffer(), extension: '.png', contentType: 'image/png' };
  }
  const bytes = await image.jpeg({ quality: 85, chromaSubsampling: '4:4:4' }).toBuffer();
  return { bytes, extension: '.jpg', contentType: 'image/jpeg' };
}
