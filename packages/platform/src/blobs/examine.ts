import { createHash } from 'node:crypto';
import { VamsError } from '../errors.js';

/** Holds the header of a Windows program, which lies behind a stub of varying length. */
const HEAD_BYTES = 4096;

const PROGRAM_SIGNATURES: [RegExp, string][] = [
  [/^7f454c46(01|02)(01|02)/, 'a Linux program'],
  [/^(feedfac[ef]|c[ef]faedfe)/, 'a macOS program'],
  [/^cafebab[ef]00/, 'a macOS or Java program'],
  [/^4c00000001140200/, 'a Windows shortcut'],
];

/** Reads a file's blob through. Refuses a program, and bytes that are not the ones announced. */
export async function examine(
  file: { path: string; sha256?: string },
  bytes: AsyncIterable<Buffer>,
): Promise<{ size: number; sha256: string }> {
  const hash = createHash('sha256');
  let head = Buffer.alloc(0);
  let size = 0;
  for await (const chunk of bytes) {
    if (size < HEAD_BYTES) head = Buffer.concat([head, chunk.subarray(0, HEAD_BYTES - size)]);
    hash.update(chunk);
    size += chunk.length;
  }
  const program = kindOfProgram(head);
  if (program) {
    const message = `"${file.path}" is blocked, because its content is ${program}`;
    throw new VamsError('invalid', 'BLOCKED_CONTENT', message);
  }
  const sha256 = hash.digest('hex');
  if (file.sha256 && file.sha256 !== sha256) {
    const message = `"${file.path}" arrived with the SHA-256 ${sha256}, not ${file.sha256}`;
    throw new VamsError('invalid', 'CHECKSUM_MISMATCH', message);
  }
  return { size, sha256 };
}

/** "MZ" alone is no proof: text and raw vertex data can begin so. */
function kindOfProgram(head: Buffer): string | undefined {
  if (head.length >= 64 && head.toString('latin1', 0, 2) === 'MZ') {
    const header = head.readUInt32LE(60);
    if (head.toString('latin1', header, header + 4) === 'PE\0\0') return 'a Windows program';
  }
  const start = head.toString('hex', 0, 8);
  return PROGRAM_SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}
