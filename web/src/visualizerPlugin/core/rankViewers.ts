import { extensionOf } from './paths.ts';
import type { FileSource, ViewerPluginConfig } from './types.ts';

const HEAD_BYTES = 65_536;

/**
 * Lets the content speak where an extension is ambiguous. First come the viewers whose pattern the
 * file matches, then those that declare none, then the rest, and the preview last of all.
 */
export async function rankViewers(
  viewers: ViewerPluginConfig[],
  path: string,
  source: Pick<FileSource, 'read'>,
): Promise<ViewerPluginConfig[]> {
  const patternOf = ({ contentPatterns }: ViewerPluginConfig): string | undefined =>
    contentPatterns?.[extensionOf(path)];
  const head = viewers.some(patternOf) ? await readHead(path, source) : '';
  function rank(viewer: ViewerPluginConfig): number {
    const pattern = patternOf(viewer);
    if (viewer.isPreviewViewer) return 3;
    if (pattern === undefined) return 1;
    return new RegExp(pattern).test(head) ? 0 : 2;
  }
  return viewers.toSorted((a, b) => rank(a) - rank(b));
}

/** Patterns are ASCII, which reads the same in every encoding once zero bytes and marks are gone. */
async function readHead(path: string, source: Pick<FileSource, 'read'>): Promise<string> {
  // The viewer that opens will say why the file cannot be read.
  const bytes = await source
    .read(path, { range: { start: 0, end: HEAD_BYTES - 1 } })
    .catch(() => new Uint8Array());
  const text = new TextDecoder('latin1').decode(bytes.filter((byte) => byte !== 0));
  return text.replace(/^(ï»¿|ÿþ|þÿ)/, '');
}
