import type { PlannedFile } from '@vams/contracts';
import { VamsError } from '@vams/platform';

export const MAX_PART_BYTES = 5 * 1024 ** 3;
export const MAX_PARTS = 10_000;

/** Refuses sizes and part counts that could never complete, before a byte is sent. */
export function checkPlan(files: PlannedFile[], minPartBytes: number): void {
  const parts = files.reduce((sum, { partCount }) => sum + partCount, 0);
  if (parts > MAX_PARTS) {
    const message = `An upload has at most ${MAX_PARTS} parts in all, not ${parts}`;
    throw new VamsError('invalid', 'TOO_MANY_PARTS', message);
  }
  for (const { path, size, partCount } of files) {
    if (size === undefined) continue;
    const impossible = `"${path}" cannot be sent as ${partCount} parts of ${size} bytes in all`;
    if (size > partCount * MAX_PART_BYTES) {
      const message = `${impossible}: a part holds at most ${MAX_PART_BYTES} bytes`;
      throw new VamsError('invalid', 'TOO_FEW_PARTS', message);
    }
    if (size < (partCount - 1) * minPartBytes) {
      const message = `${impossible}: each but the last holds at least ${minPartBytes} bytes`;
      throw new VamsError('invalid', 'TOO_MANY_PARTS', message);
    }
  }
}
