import type * as wire from '@vams/api';
import type { Actor, CreateApiKeyRequest, CreateApiKeyResponse } from '@vams/contracts';

const DAY_MS = 24 * 3_600_000;

export function fromCreateApiKey(actor: Actor, body: wire.CreateApiKey): CreateApiKeyRequest {
  const { description, userId = actor.userId } = body;
  if (body.apiKeyName === undefined) {
    const days = body.expiresInDays;
    const expiresAt = days === undefined ? undefined : new Date(Date.now() + days * DAY_MS);
    return { actor, name: body.name, userId, description, expiresAt };
  }
  const expiresAt = body.expiresAt ? toExpiry(body.expiresAt) : undefined;
  return { actor, name: body.apiKeyName, userId, description, expiresAt };
}

/** A bare date lasts to its end, and a time without a zone is in UTC. */
function toExpiry(text: string): Date {
  const dateTime = text.includes('T') ? text : `${text}T23:59:59`;
  return new Date(/(Z|[+-]\d\d:\d\d)$/.test(dateTime) ? dateTime : `${dateTime}Z`);
}

/** The documents and AWS's client name the same things differently, so both names are sent. */
export function toApiKeyCreated({ key, secret }: CreateApiKeyResponse): wire.ApiKeyCreated {
  return {
    apiKey: secret,
    apiKeyId: key.id,
    name: key.name,
    apiKeyName: key.name,
    userId: key.userId,
    description: key.description,
    enabled: key.active,
    isActive: key.active ? 'true' : 'false',
    createdBy: key.createdBy,
    createdAt: key.createdAt.toISOString(),
    dateCreated: key.createdAt.toISOString(),
    expiresAt: key.expiresAt?.toISOString(),
    message: 'API key created. Keep it safe now: it cannot be shown again.',
  };
}
