import type { ProposedFile } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { extensionOf } from '../files/paths.js';

const MAX_PREVIEW_BYTES = 5 * 1024 ** 2;
const PREVIEW_EXTENSIONS = ['.png', '.jpg', '.jpeg', '.svg', '.gif'];

/** `/a.glb.previewFile.png` is the preview of `/a.glb`. */
export function previewedPath(path: string): string | undefined {
  return /^(.*[^/])\.previewFile\.[^./]+$/s.exec(path)?.[1];
}

export function checkPreview({ path, size = 0 }: ProposedFile): void {
  const fault = !PREVIEW_EXTENSIONS.includes(extensionOf(path))
    ? `must be one of ${PREVIEW_EXTENSIONS.join(', ')}`
    : size > MAX_PREVIEW_BYTES
      ? `has ${size} bytes; the limit is ${MAX_PREVIEW_BYTES}`
      : undefined;
  if (fault) throw new VamsError('invalid', 'INVALID_PREVIEW', `The preview "${path}" ${fault}`);
  if (previewedPath(previewedPath(path) ?? '')) {
    throw new VamsError(
      'invalid',
      'INVALID_PREVIEW',
      `"${path}" would be the preview of a preview`,
    );
  }
}
