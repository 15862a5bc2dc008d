import { z } from 'zod';
import { Flag, line, NextToken, Operation, PageQuery, text, Timestamp, UserId } from './common.js';

/** A bare date ends at 23:59:59 UTC. Empty means never. */
const Expiry = z.union(
  [z.iso.date(), z.iso.datetime({ offset: true, local: true }), z.literal('')],
  { error: 'must be a date such as 2030-12-31, a time such as 2030-12-31T12:00:00Z, or empty' },
);

/** One of the two, or neither for a key that never expires. */
const LIFETIME = {
  expiresAt: Expiry.optional(),
  expiresInDays: z.int().min(1).max(36_500).optional(),
};

/** The documented form makes a key for the caller. */
const CreateOwnApiKey = z.object({
  name: line(1, 256),
  description: text(0, 256).default(''),
  userId: UserId.optional(),
  ...LIFETIME,
  apiKeyName: z.never().optional(),
});

const CreateUserApiKey = z.object({
  apiKeyName: line(1, 256),
  description: text(1, 256),
  userId: UserId,
  ...LIFETIME,
});

export const CreateApiKey = z.union([CreateOwnApiKey, CreateUserApiKey]);
export type CreateApiKey = z.infer<typeof CreateApiKey>;

/** What is absent stays as it is. `enabled` and `isActive` are two names for one thing. */
export const UpdateApiKey = z.object({
  name: line(1, 256).optional(),
  description: text(0, 256).optional(),
  expiresAt: Expiry.optional(),
  enabled: Flag.optional(),
  isActive: Flag.optional(),
});
export type UpdateApiKey = z.infer<typeof UpdateApiKey>;

export const ApiKeyParams = z.object({ apiKeyId: line(1, 256) });
export type ApiKeyParams = z.infer<typeof ApiKeyParams>;

export const ApiKeyQuery = PageQuery.extend({ userId: UserId.optional() });
export type ApiKeyQuery = z.infer<typeof ApiKeyQuery>;

export const ApiKey = z.object({
  apiKeyId: z.string(),
  name: z.string(),
  apiKeyName: z.string(),
  userId: z.string(),
  description: z.string(),
  enabled: z.boolean(),
  isActive: z.enum(['true', 'false']),
  createdBy: z.string(),
  createdAt: Timestamp,
  dateCreated: Timestamp,
  updatedAt: Timestamp,
  expiresAt: Timestamp.optional(),
  /** To the minute. Absent if the key was never used. */
  lastUsedAt: Timestamp.optional(),
});
export type ApiKey = z.infer<typeof ApiKey>;

export const ApiKeyList = z.object({ Items: z.array(ApiKey), apiKeys: z.array(ApiKey), NextToken });
export type ApiKeyList = z.infer<typeof ApiKeyList>;

export const ApiKeyUpdated = ApiKey.extend({ message: z.string() });
export type ApiKeyUpdated = z.infer<typeof ApiKeyUpdated>;

export const ApiKeyCreated = ApiKeyUpdated.extend({ apiKey: z.string() });
export type ApiKeyCreated = z.infer<typeof ApiKeyCreated>;

export const ApiKeyDeleted = Operation.extend({ apiKeyId: z.string() });
export type ApiKeyDeleted = z.infer<typeof ApiKeyDeleted>;
