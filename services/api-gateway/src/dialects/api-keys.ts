import type * as wire from '@vams/api';
import type {
  Actor,
  ApiKey,
  CreateApiKeyRequest,
  CreateApiKeyResponse,
  ListApiKeysResponse,
  UpdateApiKeyRequest,
} from '@vams/contracts';
import { VamsError } from '@vams/platform';

const DAY_MS = 24 * 3_600_000;
/** The last moment that ISO 8601 and protobuf can both spell. */
const LATEST = Date.parse('9999-12-31T23:59:59Z');

export function fromCreateApiKey(actor: Actor, body: wire.CreateApiKey): CreateApiKeyRequest {
  const { description, userId = actor.userId, expiresInDays: days } = body;
  if (days && body.expiresAt) throw invalid('Give expiresAt or expiresInDays, not both');
  const expiresAt = days ? new Date(Date.now() + days * DAY_MS) : toExpiry(body.expiresAt);
  const name = body.apiKeyName === undefined ? body.name : body.apiKeyName;
  return { actor, name, userId, description, expiresAt };
}

export function fromUpdateApiKey(
  actor: Actor,
  id: string,
  { name, description, expiresAt, enabled, isActive }: wire.UpdateApiKey,
): UpdateApiKeyRequest {
  const active = enabled ?? isActive;
  if (active !== (isActive ?? enabled)) throw invalid('enabled and isActive contradict each other');
  const expiry = expiresAt === undefined ? undefined : { at: toExpiry(expiresAt) };
  const changes = { name, description, active, expiry };
  if (Object.values(changes).every((value) => value === undefined)) {
    throw invalid('Give at least one of name, description, expiresAt and enabled');
  }
  return { actor, id, ...changes };
}

/** A bare date lasts to its end, and a time without a zone is in UTC. */
function toExpiry(text: string | undefined): Date | undefined {
  if (!text) return undefined;
  const dateTime = text.includes('T') ? text : `${text}T23:59:59`;
  const time = Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(dateTime) ? dateTime : `${dateTime}Z`);
  return new Date(Math.min(time, LATEST));
}

function invalid(message: string): VamsError {
  return new VamsError('invalid', 'INVALID_REQUEST', message);
}

/** The documents and AWS's client name the same things differently, so both names are sent. */
export function toApiKey(key: ApiKey): wire.ApiKey {
  return {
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
    updatedAt: key.updatedAt.toISOString(),
    expiresAt: key.expiresAt?.toISOString(),
    lastUsedAt: key.lastUsedAt?.toISOString(),
  };
}

export function toApiKeyList({ keys, nextToken }: ListApiKeysResponse): wire.ApiKeyList {
  const Items = keys.map(toApiKey);
  return { Items, apiKeys: Items, NextToken: nextToken };
}

export function toApiKeyCreated({ key, secret }: CreateApiKeyResponse): wire.ApiKeyCreated {
  const message = 'API key created. Store the key securely -- it will not be shown again.';
  return { apiKey: secret, ...toApiKey(key), message };
}
