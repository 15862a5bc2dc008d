import { createHash, randomBytes } from 'node:crypto';

export function newSecret(): string {
  return `vams_ak_${randomBytes(32).toString('base64url')}`;
}

export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
