import { decodeFile } from './decode.ts';

/** However it was saved. The error completes "… cannot be read:". */
export function parseJsonFile(bytes: Uint8Array): Record<string, unknown> {
  try {
    return Object(JSON.parse(decodeFile(bytes).text)) as Record<string, unknown>;
  } catch (cause) {
    throw new Error(`it is not valid JSON (${(cause as Error).message})`, { cause });
  }
}
