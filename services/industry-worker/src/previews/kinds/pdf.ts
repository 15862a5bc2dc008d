import { readFile } from 'node:fs/promises';
import { drawPdf } from '@vams/thumbnail/pdf';
import type { Made, Subject } from './kind.js';

export async function preview({ localPath }: Subject): Promise<Made> {
  const { thumbnail, pages } = await drawPdf(await readFile(localPath));
  return { thumbnail, facts: { pages } };
}
