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

export const AuditQuery = PageQuery.extend({
  stream: AuditStream.optional(),
  user: line(1, 256).optional(),
  from: Moment.optional(),
  to: Moment.optional(),
  q: line(1, 1024).optional(),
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
