import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import {
  ApiKey,
  ApiKeyCreated,
  ApiKeyDeleted,
  ApiKeyList,
  ApiKeyParams,
  ApiKeyQuery,
  ApiKeyUpdated,
  CreateApiKey,
  UpdateApiKey,
} from '@vams/api';
import { type ApiKey as Key, ApiKeyService, type Identity } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { CallerIdentity, Callers } from '../access/callers.js';
import { Caller, Needs } from '../access/declarations.js';
import type { Permit } from '../access/permit.js';
import {
  fromCreateApiKey,
  fromUpdateApiKey,
  toApiKey,
  toApiKeyCreated,
  toApiKeyList,
} from '../dialects/api-keys.js';
import { operation, toPageRequest } from '../dialects/common.js';
import { Answers } from '../openapi/answers.js';

@Controller('auth/api-keys')
export class ApiKeysController {
  constructor(
    @Calling(ApiKeyService) private readonly keys: ApiKeyService,
    private readonly callers: Callers,
  ) {}

  @Get()
  @Needs('api', 'GET')
  @Answers("List the caller's API keys, or everybody's for an administrator", ApiKeyList)
  async list(
    @Caller() permit: Permit,
    @Query({ schema: ApiKeyQuery }) query: ApiKeyQuery,
  ): Promise<ApiKeyList> {
    const userId = query.userId ?? (permit.isAdministrator ? undefined : permit.actor.userId);
    if (userId) requireOwner(permit, userId, `user:${userId}`);
    return toApiKeyList(await this.keys.listApiKeys({ userId, page: toPageRequest(query) }));
  }

  @Post()
  @Needs('api', 'POST')
  @Answers('Make an API key', ApiKeyCreated)
  async create(
    @Caller() permit: Permit,
    @CallerIdentity() identity: Identity,
    @Body({ schema: CreateApiKey }) body: CreateApiKey,
  ): Promise<ApiKeyCreated> {
    const request = fromCreateApiKey(permit.actor, body);
    requireOwner(permit, request.userId, `user:${request.userId}`);
    await this.#requireWithinOwnLife(permit, identity, request.expiresAt);
    return toApiKeyCreated(await this.keys.createApiKey(request));
  }

  @Get(':apiKeyId')
  @Needs('api', 'GET')
  @Answers('Get an API key, without its secret', ApiKey)
  async get(
    @Caller() permit: Permit,
    @Param({ schema: ApiKeyParams }) { apiKeyId }: ApiKeyParams,
  ): Promise<ApiKey> {
    return toApiKey(await this.#key(permit, apiKeyId));
  }

  @Put(':apiKeyId')
  @Needs('api', 'PUT')
  @Answers('Change an API key, or switch it off or on', ApiKeyUpdated)
  async update(
    @Caller() permit: Permit,
    @Param({ schema: ApiKeyParams }) { apiKeyId }: ApiKeyParams,
    @CallerIdentity() identity: Identity,
    @Body({ schema: UpdateApiKey }) body: UpdateApiKey,
  ): Promise<ApiKeyUpdated> {
    const before = await this.#key(permit, apiKeyId);
    const request = fromUpdateApiKey(permit.actor, apiKeyId, body);
    if (request.expiry || request.active) {
      const expiresAt = request.expiry ? request.expiry.at : before.expiresAt;
      await this.#requireWithinOwnLife(permit, identity, expiresAt);
    }
    const { key } = await this.keys.updateApiKey(request);
    this.callers.forget();
    return { ...toApiKey(key), message: 'API key updated successfully' };
  }

  @Delete(':apiKeyId')
  @Needs('api', 'DELETE')
  @Answers('Delete an API key', ApiKeyDeleted)
  async delete(
    @Caller() permit: Permit,
    @Param({ schema: ApiKeyParams }) { apiKeyId }: ApiKeyParams,
  ): Promise<ApiKeyDeleted> {
    await this.#key(permit, apiKeyId);
    await this.keys.deleteApiKey({ actor: permit.actor, id: apiKeyId });
    this.callers.forget();
    return { ...operation('delete', 'API key deleted successfully'), apiKeyId };
  }

  /** Or else a key could lift its own expiry. An administrator can gain any access anyway. */
  async #requireWithinOwnLife(
    permit: Permit,
    { apiKeyId: id }: Identity,
    expiresAt: Date | undefined,
  ): Promise<void> {
    if (id === undefined || permit.isAdministrator) return;
    const limit = (await this.keys.getApiKey({ id })).key.expiresAt;
    if (!limit || (expiresAt && expiresAt <= limit)) return;
    const reason = `The key that you use expires at ${limit.toISOString()}, and cannot make a key last longer`;
    throw permit.refusal(`apiKey:${id}`, 'OUTLIVES_CREDENTIAL', reason);
  }

  async #key(permit: Permit, id: string): Promise<Key> {
    const { key } = await this.keys.getApiKey({ id });
    requireOwner(permit, key.userId, `apiKey:${id}`);
    return key;
  }
}

function requireOwner(permit: Permit, userId: string, resource: string): void {
  if (userId === permit.actor.userId || permit.isAdministrator) return;
  const reason = "Only an administrator may make, see or change another user's API keys";
  throw permit.refusal(resource, 'OBJECT_FORBIDDEN', reason);
}
