import { VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';

/** Refuses tags that do not exist, and keeps those that do from being deleted until the commit. */
export async function requireTags(tx: Tx, tags: string[]): Promise<void> {
  if (tags.length === 0) return;
  const found = await tx.$queryRaw<{ name: string }[]>`
    SELECT name FROM tags WHERE name = ANY (${tags}::text[]) FOR KEY SHARE`;
  const unknown = tags.find((tag) => !found.some(({ name }) => name === tag));
  if (unknown !== undefined) {
    throw new VamsError('invalid', 'TAG_NOT_FOUND', `Tag "${unknown}" does not exist`);
  }
}

/** Refuses a set of tags that lacks one of a required type. A type with no tags demands none. */
export async function requireTagTypes(tx: Tx, tags: string[]): Promise<void> {
  const lacking = await tx.tagType.findMany({
    where: { required: true, tags: { some: {}, none: { name: { in: tags } } } },
    orderBy: { name: 'asc' },
  });
  if (lacking.length === 0) return;
  const names = lacking.map(({ name }) => `"${name}"`).join(', ');
  throw new VamsError(
    'invalid',
    'TAG_REQUIRED',
    `An asset needs a tag of each of these types: ${names}`,
  );
}
