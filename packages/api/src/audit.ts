import { z } from 'zod';
import { line, NextToken, PageQuery, Timestamp } from './common.js';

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

/** A bare date stands for that whole day in UTC. */
const Moment = z.union([z.iso.datetime({ offset: true }), z.iso.date()]);

/** A form sends an empty value for a filter that is not used. */
const filter = <Schema extends z.ZodType>(
  schema: Schema,
  error: string,
): z.ZodOptional<z.ZodUnion<readonly [Schema, z.ZodLiteral<''>]>> =>
  z.union([schema, z.literal('')], { error }).optional();

export const AuditQuery = PageQuery.extend({
  stream: filter(AuditStream, `must be one of ${AuditStream.options.join(', ')}`),
  user: line(0, 256).optional(),
  from: filter(Moment, 'must be an ISO 8601 date or time'),
  to: filter(Moment, 'must be an ISO 8601 date or time'),
  q: line(0, 1024).optional(),
});
export type AuditQuery = z.infer<typeof AuditQuery>;

export const AuditEvent = z.object({
  id: z.uuid(),
  stream: AuditStream,
  timestamp: Timestamp,
  user: z.string(),
  roles: z.array(z.string()),
  mfaEnabled: z.boolean(),
  type: z.string().optional(),
  /** The outcome of an authentication or an authorization. */
  granted: z.boolean().optional(),
  details: z.record(z.string(), z.unknown()),
  line: z.string(),
});
export type AuditEvent = z.infer<typeof AuditEvent>;

export const AuditEventList = z.object({ events: z.array(AuditEvent), NextToken });
export type AuditEventList = z.infer<typeof AuditEventList>;
