export const GLB_MAGIC = 0x46546c67;
export const JSON_CHUNK = 0x4e4f534a;
export const BIN_CHUNK = 0x004e4942;
export const FILE_HEADER_BYTES = 12;
export const CHUNK_HEADER_BYTES = 8;

/** Rounds up to a multiple of four, also past the range of bitwise operators. */
export function aligned(length: number): number {
  return Math.ceil(length / 4) * 4;
}
