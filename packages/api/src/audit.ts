import { z } from 'zod';
import { Flag, line, NextToken, PageQuery, Timestamp } from './common.js';

export const AuditStream = z.enum([
  'authentication',
  'authorization',
  'auth-other',
  'auth-changes',
  'file-upload',
  'file-download',
  'file-download-streamed',
  'actions',
  'errors',
]);
export type AuditStream = z.infer<typeof AuditStream>;

export const AuditField = z.enum(['stream', 'user', 'type', 'granted']);
export type AuditField = z.infer<typeof AuditField>;

/** A form sends an empty value for a filter that is not used. */
const filter = <Schema extends z.ZodType>(
  schema: Schema,
  error: string,
): z.ZodOptional<z.ZodUnion<readonly [Schema, z.ZodLiteral<''>]>> =>
  z.union([schema, z.literal('')], { error }).optional();

const StreamFilter = filter(AuditStream, `must be one of ${AuditStream.options.join(', ')}`);

/** A bare date stands for that whole day in UTC. */
const MomentFilter = filter(
  z.union([z.iso.datetime({ offset: true }), z.iso.date()]),
  'must be an ISO 8601 date or time',
);

export const AuditFilter = z.object({
  stream: StreamFilter,
  user: line(0, 256).optional(),
  type: line(0, 256).optional(),
  granted: filter(Flag, 'must be true or false'),
  from: MomentFilter,
  to: MomentFilter,
  q: line(0, 1024).optional(),
});
export type AuditFilter = z.infer<typeof AuditFilter>;

export const AuditQuery = PageQuery.extend(AuditFilter.shape);
export type AuditQuery = z.infer<typeof AuditQuery>;

export const AuditEvent = z.object({
  stream: AuditStream,
  /** Its place in its stream, from 1. */
  sequence: z.int(),
  id: z.uuid(),
  timestamp: Timestamp,
  user: z.string(),
  roles: z.array(z.string()),
  mfaEnabled: z.boolean(),
  type: z.string().optional(),
  /** The outcome of an authentication or an authorization. */
  granted: z.boolean().optional(),
  details: z.record(z.string(), z.unknown()),
  line: z.string(),
  previousHash: z.string(),
  hash: z.string(),
});
export type AuditEvent = z.infer<typeof AuditEvent>;

export const AuditEventList = z.object({ events: z.array(AuditEvent), NextToken });
export type AuditEventList = z.infer<typeof AuditEventList>;

export const AuditCountQuery = AuditFilter.extend({
  by: filter(AuditField, `must be one of ${AuditField.options.join(', ')}`),
  interval: z
    .string()
    .regex(/^([1-9]\d{0,3}[smhd])?$/, 'must be a number and s, m, h or d, such as 15m')
    .optional(),
});
export type AuditCountQuery = z.infer<typeof AuditCountQuery>;

export const AuditCounts = z.object({
  total: z.int(),
  /** By time, and then the largest first. None is zero. */
  counts: z.array(
    z.object({
      /** When its bucket begins. */
      time: Timestamp.optional(),
      /** Of the field that was counted by. Absent for events that lack it. */
      value: z.string().optional(),
      count: z.int(),
    }),
  ),
});
export type AuditCounts = z.infer<typeof AuditCounts>;

export const AuditChains = z.object({
  /** The present key, and then any that were used before. */
  publicKeys: z.array(z.string()),
  retentionDays: z.int(),
  streams: z.array(
    z.object({
      stream: AuditStream,
      /** Of its last event. */
      sequence: z.int(),
      expiredThrough: z.int(),
      signedThrough: z.int(),
      signedAt: Timestamp,
    }),
  ),
});
export type AuditChains = z.infer<typeof AuditChains>;

export const AuditVerifyQuery = z.object({ stream: StreamFilter, from: MomentFilter });
export type AuditVerifyQuery = z.infer<typeof AuditVerifyQuery>;

export const AuditProblem = z.object({
  kind: z.enum(['edited', 'removed', 'reordered', 'rewritten', 'cut', 'unsigned', 'forged']),
  /** The sequence numbers of the first and the last event that it concerns. */
  from: z.int(),
  to: z.int(),
  message: z.string(),
});

export const AuditVerification = z.object({
  ok: z.boolean(),
  /** How many events were checked. */
  events: z.int(),
  publicKeys: z.array(z.string()),
  streams: z.array(
    z.object({
      stream: AuditStream,
      ok: z.boolean(),
      events: z.int(),
      sequence: z.int(),
      problems: z.array(AuditProblem),
    }),
  ),
});
export type AuditVerification = z.infer<typeof AuditVerification>;
