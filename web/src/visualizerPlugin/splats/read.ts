import { readWhole } from '../core/reading.ts';
import type { ViewerPluginProps } from '../core/types.ts';
import { checkContent, unreadable } from '../model/reading/unreadable.ts';

const MAX_BYTES = 2e9;

/** Whatever `parse` throws is said of the file. */
export async function readSplats<Result>(
  props: ViewerPluginProps,
  signal: AbortSignal,
  parse: (bytes: Uint8Array<ArrayBuffer>) => Promise<Result>,
): Promise<Result> {
  const bytes = await readWhole(props, MAX_BYTES, signal);
  props.onProgress(undefined, 'Reading the splats');
  try {
    checkContent(bytes);
    return await parse(bytes);
  } catch (cause) {
    throw unreadable(props.assetKey, cause);
  }
}
