// The little of Node that @vams/convert uses. In workers, Vite resolves Node's modules to this one.
import { Buffer } from 'buffer/index.js';
import CRC32 from 'crc-32';

Object.assign(globalThis, { Buffer });

export { posix } from 'pathe';
export const constants = { MAX_STRING_LENGTH: 2 ** 29 - 24 };
export const crc32 = (bytes: Uint8Array): number => CRC32.buf(bytes) >>> 0;
