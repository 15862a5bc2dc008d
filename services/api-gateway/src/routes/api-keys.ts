import { Body, Controller, Post } from '@nestjs/common';
import { ApiKeyCreated, CreateApiKey } from '@vams/api';
import { ADMIN_ROLE, ApiKeyService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import type { Permit } from '../access/permit.js';
import { fromCreateApiKey, toApiKeyCreated } from '../dialects/api-keys.js';
import { Answers } from '../openapi/answers.js';

@Controller('auth/api-keys')
export class ApiKeysController {
  constructor(@Calling(ApiKeyService) private readonly keys: ApiKeyService) {}

  @Post()
  @Needs('api', 'POST')
  @Answers('Make an API key', ApiKeyCreated)
  async create(
    @Caller() permit: Permit,
    @Body({ schema: CreateApiKey }) body: CreateApiKey,
  ): Promise<ApiKeyCreated> {
    const { actor } = permit;
    const request = fromCreateApiKey(actor, body);
    if (request.userId !== actor.userId && !actor.roles.includes(ADMIN_ROLE)) {
      const reason = `Only an administrator may make an API key for ${request.userId}`;
      throw permit.refusal(`user:${request.userId}`, 'OBJECT_FORBIDDEN', reason);
    }
    return toApiKeyCreated(await this.keys.createApiKey(request));
  }
}
