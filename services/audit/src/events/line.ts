import { type AuditEvent, AuditStream, toWord } from '@vams/contracts';

const OUTCOME_LABELS: Partial<Record<AuditStream, string>> = {
  [AuditStream.AUTHENTICATION]: 'authenticated',
  [AuditStream.AUTHORIZATION]: 'authorized',
};

/** Bracketed fields and then JSON, which escapes whatever could start another line. */
export function toLine({ stream, actor, type, granted, details }: AuditEvent): string {
  const outcome = OUTCOME_LABELS[stream];
  const fields = [
    toWord(AuditStream, stream).replaceAll('-', '').toUpperCase(),
    ...(outcome ? [`${outcome}: ${granted === true}`] : []),
    ...(type ? [`type: ${type}`] : []),
    `user: ${actor.userId}`,
    `roles: ${spaced(actor.roles)}`,
    `mfaEnabled: ${actor.mfa}`,
  ];
  return `${fields.map((field) => `[${field}]`).join('')} ${spaced(JSON.parse(details))}`;
}

/** JSON with a space after each colon and comma, as queries written for AWS's logs expect. */
function spaced(value: unknown): string {
  return JSON.stringify(value, undefined, 1)
    .replaceAll(/(,?)\n */g, (_, comma: string) => (comma ? ', ' : ''))
    .replaceAll(/[\u007f-\u009f\u2028\u2029]/g, (character) => {
      return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    });
}
