/** Both ends are included, as in HTTP. Without `end` it runs to the last byte. */
export interface ByteRange {
  start: number;
  end?: number;
}

export function rangeHeader(range: ByteRange | undefined): Record<string, string> {
  return range ? { range: `bytes=${range.start}-${range.end ?? ''}` } : {};
}
