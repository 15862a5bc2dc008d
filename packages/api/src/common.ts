import { z } from 'zod';

/** The level of AWS's API that is served. Its client asks a question about any other. */
export const API_VERSION = '2.5.1';

/** Text that PostgreSQL can store, in one Unicode form so that equal names compare equal. */
export const text = (min: number, max: number): z.ZodString =>
  z
    .string()
    .normalize('NFC')
    .min(min)
    .max(max)
    .regex(/^[^\0\p{Surrogate}]*$/u, 'must not hold a NUL or half a surrogate pair');

export const line = (min: number, max: number): z.ZodString =>
  text(min, max).regex(/^\P{Cc}*$/u, 'must not hold control characters');

export const DatabaseId = z
  .string()
  .regex(/^[\w-]{3,63}$/, 'must be 3 to 63 letters, digits, hyphens or underscores');

export const AssetId = text(2, 255).regex(
  /^[\p{L}\p{M}\p{N}_ .,'-]*(?<![. ])$/u,
  "must be letters, digits, spaces or _.,'- and not end with a dot or a space",
);

export const UserId = z
  .string()
  .regex(/^[\w.+@-]{3,256}$/, 'must be 3 to 256 letters, digits or _.+@-');

export const Name = z
  .string()
  .regex(/^[\w. -]{1,256}$/, 'must be 1 to 256 letters, digits, spaces or _.-');

/** The catalogue has the rules for paths, but protobuf would mend broken Unicode on the way. */
export const FilePath = z
  .string()
  .min(1)
  .max(4096)
  .refine((path) => path.isWellFormed(), 'must not hold half a surrogate pair');

export const Timestamp = z.iso.datetime();

export const DatabaseParams = z.object({ databaseId: DatabaseId });
export type DatabaseParams = z.infer<typeof DatabaseParams>;

export const AssetParams = DatabaseParams.extend({ assetId: AssetId });
export type AssetParams = z.infer<typeof AssetParams>;

export const PageQuery = z.object({
  pageSize: z.coerce.number<number | string>().int().min(1).optional(),
  maxItems: z.coerce.number<number | string>().int().min(1).optional(),
  startingToken: z.string().optional(),
});
export type PageQuery = z.infer<typeof PageQuery>;

/** A boolean in a query: `true` or `false` in any letter case, or `1` or `0`. */
export const Flag = z.union([z.boolean(), z.stringbool()], { error: 'must be true or false' });

export const NextToken = z.string().optional();

/** The answer to a change, beside the ID of what was changed. */
export const Operation = z.object({
  success: z.literal(true),
  message: z.string(),
  operation: z.string(),
  timestamp: Timestamp,
});
export type Operation = z.infer<typeof Operation>;

export const ErrorBody = z.object({ message: z.string(), code: z.string() });
export type ErrorBody = z.infer<typeof ErrorBody>;
