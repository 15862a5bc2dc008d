import type { AuditEvent } from '@vams/sdk';

const WHAT: Partial<Record<AuditEvent['stream'], string>> = {
  'file-upload': 'Uploaded',
  'file-download': 'Download',
  'file-download-streamed': 'Streamed',
};

/** Details that say least at a glance. They are in the event's dialog. */
const UNTELLING = new Set(['tier', 'uploadDenied', 'constraintId', 'sessionId', 'apiKeyId']);

export function isRefusal({ granted, details }: AuditEvent): boolean {
  return granted === false || details.uploadDenied === true;
}

/** What happened, in a word or two. */
export function titleOf(event: AuditEvent): string {
  if (isRefusal(event)) return 'Refused';
  if (event.granted) return 'Granted';
  const words = event.type?.replaceAll('_', ' ').replace(/\bapi\b/, 'API');
  return words ? words[0]!.toUpperCase() + words.slice(1) : (WHAT[event.stream] ?? 'Event');
}

/** The details as one line. */
export function summaryOf({ details }: AuditEvent): string {
  const { action, resource, ...rest } = details;
  const isCheck = typeof action === 'string' && typeof resource === 'string';
  const values = Object.entries(isCheck ? rest : details).flatMap(([name, value]) => {
    if (UNTELLING.has(name) || value === null || typeof value === 'object') return [];
    return typeof value === 'string' ? value : `${name} ${JSON.stringify(value)}`;
  });
  const check = isCheck ? [`${action} ${resource.replace(/^api:/, '')}`] : [];
  return [...check, ...values].join(' · ').slice(0, 300);
}
