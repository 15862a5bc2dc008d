import { z } from 'zod';
import { line, text, Timestamp, UserId } from './common.js';

/** The documented form makes a key for the caller. */
const CreateOwnApiKey = z.object({
  name: line(1, 256),
  description: text(0, 256).default(''),
  userId: UserId.optional(),
  expiresInDays: z.int().min(1).max(36_500).optional(),
  apiKeyName: z.never().optional(),
});

const CreateUserApiKey = z.object({
  apiKeyName: line(1, 256),
  description: text(1, 256),
  userId: UserId,
  /** A bare date ends at 23:59:59 UTC. Empty means never. */
  expiresAt: z
    .union([z.iso.date(), z.iso.datetime({ offset: true, local: true }), z.literal('')])
    .optional(),
});

export const CreateApiKey = z.union([CreateOwnApiKey, CreateUserApiKey]);
export type CreateApiKey = z.infer<typeof CreateApiKey>;

export const ApiKeyCreated = z.object({
  apiKey: z.string(),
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
  expiresAt: Timestamp.optional(),
  message: z.string(),
});
export type ApiKeyCreated = z.infer<typeof ApiKeyCreated>;
