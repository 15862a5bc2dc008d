import { z } from 'zod';
import { Flag, Name, NextToken, text } from './common.js';

const MAX_BATCH = 1000;

/** A URL drops `.` and `..`, so nothing of such a name could be deleted again. */
const NewName = Name.regex(/^(?!\.\.?$)/, 'must not be "." or ".."');
const Description = text(1, 256);

/** Lists mark a required type with ` [R]`, and clients send that back. */
const ListedTypeName = z
  .string()
  .regex(/^[\w. -]{1,256}( \[R\])?$/, 'must be 1 to 256 letters, digits, spaces or _.-');

const absent = z.never().optional();
const batchOf = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> =>
  z.array(item).min(1).max(MAX_BATCH);

export const Tag = z.object({
  tagName: z.string(),
  description: z.string(),
  tagTypeName: z.string(),
});
export type Tag = z.infer<typeof Tag>;

export const TagList = z.object({ message: z.object({ Items: z.array(Tag), NextToken }) });
export type TagList = z.infer<typeof TagList>;

export const TagParams = z.object({ tagName: Name });
export type TagParams = z.infer<typeof TagParams>;

const NewTag = z.object({
  tagName: NewName,
  description: Description,
  tagTypeName: ListedTypeName,
});
const TagChange = NewTag.partial({ description: true, tagTypeName: true });

export const CreateTags = z.union([
  NewTag.extend({ tags: absent }),
  z.object({ tags: batchOf(NewTag) }),
]);
export type CreateTags = z.infer<typeof CreateTags>;

export const UpdateTags = z.union([
  TagChange.extend({ tags: absent }),
  z.object({ tags: batchOf(TagChange) }),
]);
export type UpdateTags = z.infer<typeof UpdateTags>;

export const TagType = z.object({
  tagTypeName: z.string(),
  description: z.string(),
  required: z.enum(['True', 'False']),
  tags: z.array(z.string()),
});
export type TagType = z.infer<typeof TagType>;

export const TagTypeList = z.object({ message: z.object({ Items: z.array(TagType), NextToken }) });
export type TagTypeList = z.infer<typeof TagTypeList>;

export const TagTypeParams = z.object({ tagTypeName: Name });
export type TagTypeParams = z.infer<typeof TagTypeParams>;

const NewTagType = z.object({
  tagTypeName: NewName,
  description: Description,
  required: Flag.optional(),
});
const TagTypeChange = NewTagType.partial({ description: true });

export const CreateTagTypes = z.union([
  NewTagType.extend({ tagTypes: absent }),
  z.object({ tagTypes: batchOf(NewTagType) }),
]);
export type CreateTagTypes = z.infer<typeof CreateTagTypes>;

export const UpdateTagTypes = z.union([
  TagTypeChange.extend({ tagTypes: absent }),
  z.object({ tagTypes: batchOf(TagTypeChange) }),
]);
export type UpdateTagTypes = z.infer<typeof UpdateTagTypes>;
