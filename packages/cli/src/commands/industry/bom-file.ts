import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { CliError } from '../../failure.js';
import { unreadable } from '../../local/errors.js';

export const MAX_BOM_BYTES = 64 * 1024 ** 2;

/** The bytes as they are: the server decodes and checks them. The path may be a pipe. */
export async function readBomFile(path: string): Promise<Buffer> {
  const bytes = await buffer(createReadStream(path, { end: MAX_BOM_BYTES })).catch((error) => {
    throw unreadable(path, error);
  });
  if (bytes.length <= MAX_BOM_BYTES) return bytes;
  const message = `${path} is larger than the ${MAX_BOM_BYTES / 1024 ** 2} MiB that a BOM may be`;
  throw new CliError('invalid', 'BOM_TOO_LARGE', message);
}
