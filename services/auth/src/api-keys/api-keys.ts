import {
  ApiKeyService,
  type CreateApiKeyRequest,
  type CreateApiKeyResponse,
} from '@vams/contracts';
import { Serves, Store, VamsError } from '@vams/platform';
import { authChange } from '../auth-change.js';
import type { PrismaClient } from '../generated/client.js';
import { hashSecret, newSecret } from './secret.js';

@Serves(ApiKeyService)
export class ApiKeys implements ApiKeyService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async createApiKey(request: CreateApiKeyRequest): Promise<CreateApiKeyResponse> {
    const { actor, name, userId, description, expiresAt } = request;
    if (expiresAt && expiresAt <= new Date()) {
      const message = `The expiry ${expiresAt.toISOString()} has already passed`;
      throw new VamsError('invalid', 'EXPIRY_IN_PAST', message);
    }
    const secret = newSecret();
    return this.store.change(async (tx, emit) => {
      if ((await tx.userRole.count({ where: { userId } })) === 0) {
        const message = `User "${userId}" holds no role, and needs one to have an API key`;
        throw new VamsError('invalid', 'USER_HAS_NO_ROLE', message);
      }
      const secretHash = hashSecret(secret);
      const [key] = await tx.apiKey.createManyAndReturn({
        data: { name, userId, description, expiresAt, secretHash, createdBy: actor.userId },
        omit: { secretHash: true },
        skipDuplicates: true,
      });
      if (!key) {
        throw new VamsError('invalid', 'API_KEY_EXISTS', `API key "${name}" already exists`);
      }
      emit(authChange(actor, 'api_key_created', { apiKeyId: key.id, name, userId, expiresAt }));
      return { key: { ...key, expiresAt }, secret };
    });
  }
}
