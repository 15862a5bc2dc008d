import { baseName } from '../../../ui/format.ts';

/** The first bytes, one to a letter. */
export function startOf(bytes: Uint8Array, length = 256): string {
  return String.fromCharCode(...bytes.subarray(0, length));
}

/** Refuses what is often found in the place of a model, whatever its format. */
export function checkContent(bytes: Uint8Array): void {
  if (bytes.length === 0) throw new Error('the file is empty');
  const start = startOf(bytes);
  if (start.startsWith('version https://git-lfs')) {
    throw new Error('it is a Git LFS pointer, and not the model itself');
  }
  if (/^\s*<(!doctype html|html)/i.test(start)) throw new Error('it is a web page');
}

export const sentence = (words: string): string => `${words[0]!.toUpperCase()}${words.slice(1)}.`;

export function unreadable(path: string, cause: unknown): Error {
  return new Error(`${baseName(path)} cannot be read: ${reasonOf(cause)}.`, { cause });
}

function reasonOf(cause: unknown): string {
  const { name, message, error } = Object(cause) as Record<string, string | undefined>;
  const reason = (message ?? error ?? String(cause))
    .replace(/^THREE\.\w+: */, '')
    .replace(/\.$/, '');
  // A parser that trips over its input says nothing that a user could act on.
  const tripped = /^(Type|Range|Runtime)Error$/.test(name ?? '');
  return tripped ? `it is damaged or cut short (${reason})` : reason;
}
