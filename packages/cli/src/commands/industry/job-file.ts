import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { CliError } from '../../failure.js';
import { unreadable } from '../../local/errors.js';

export const MAX_JOB_FILE_BYTES = 64 * 1024 ** 2;

const TOO_LARGE = { BOM: 'BOM_TOO_LARGE', 'build record': 'RECORD_TOO_LARGE' };

/** The bytes as they are: the server decodes and checks them. The path may be a pipe. */
export async function readJobFile(path: string, kind: keyof typeof TOO_LARGE): Promise<Buffer> {
  const bytes = await buffer(createReadStream(path, { end: MAX_JOB_FILE_BYTES })).catch((error) => {
    throw unreadable(path, error);
  });
  if (bytes.length <= MAX_JOB_FILE_BYTES) return bytes;
  const message = `${path} is larger than the ${MAX_JOB_FILE_BYTES / 1024 ** 2} MiB that a ${kind} may be`;
  throw new CliError('invalid', TOO_LARGE[kind], message);
}
