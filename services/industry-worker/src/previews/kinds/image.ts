import { shrinkImage } from '@vams/thumbnail';
import type { Made, Subject } from './kind.js';

export async function preview({ localPath }: Subject): Promise<Made> {
  const { thumbnail, ...facts } = await shrinkImage(localPath);
  return { thumbnail, facts };
}
