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
import { type ApiKey as Key, ApiKeyService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Callers } from '../access/callers.js';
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
    @Body({ schema: CreateApiKey }) body: CreateApiKey,
  ): Promise<ApiKeyCreated> {
    const request = fromCreateApiKey(permit.actor, body);
    requireOwner(permit, request.userId, `user:${request.userId}`);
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
    @Body({ schema: UpdateApiKey }) body: UpdateApiKey,
  ): Promise<ApiKeyUpdated> {
    await this.#key(permit, apiKeyId);
    const { key } = await this.keys.updateApiKey(fromUpdateApiKey(permit.actor, apiKeyId, body));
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
