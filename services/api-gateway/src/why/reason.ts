import type { AccessAnswer, AccessCheck } from '@vams/api';

/** Puts an answer into words. */
export function reasonFor(
  userId: string,
  answer: Omit<AccessAnswer, 'reason'>,
  deciding: AccessCheck | undefined,
): string {
  if (!deciding) return 'This route needs no right.';
  if (answer.disabled) return `Refused: ${userId} is disabled.`;
  const { allowed, unchecked, roles, ignoredRoles, allowedWithMfa = allowed } = answer;
  const sentences = [verdict(userId, deciding)];
  if (!allowed && roles.length + ignoredRoles.length === 0) {
    sentences.push(`${userId} holds no role.`);
  }
  if (allowed && unchecked) {
    sentences.push(`It also takes ${unchecked.action} on each ${unchecked.objectType} concerned.`);
  }
  if (allowedWithMfa !== allowed) {
    const outcome = allowedWithMfa ? 'allowed' : 'refused';
    sentences.push(`With MFA, ${ignoredRoles.join(', ')} would count, and it would be ${outcome}.`);
  }
  return sentences.join(' ');
}

function verdict(userId: string, check: AccessCheck): string {
  const { tier, objectType, action, allowed, constraintId, constraintName } = check;
  const path = check.attributes?.route__path;
  const right = `${action} on ${tier === 1 && path ? String(path) : `this ${objectType}`}`;
  const source = constraintName
    ? `the constraint "${constraintName}"`
    : `the built-in rule "${constraintId}"`;
  if (allowed) return `Allowed: ${source} gives ${userId} ${right}.`;
  const cause = constraintId ? `${source} denies` : 'no constraint gives';
  return `Refused at tier ${tier}: ${cause} ${userId} ${right}.`;
}
