import {
  type ApiKey,
  ApiKeyService,
  type CreateApiKeyRequest,
  type CreateApiKeyResponse,
  type DeleteApiKeyRequest,
  type DeleteApiKeyResponse,
  type GetApiKeyRequest,
  type GetApiKeyResponse,
  type ListApiKeysRequest,
  type ListApiKeysResponse,
  type UpdateApiKeyRequest,
  type UpdateApiKeyResponse,
} from '@vams/contracts';
import {
  hasCode,
  isUuid,
  readPageToken,
  Serves,
  Store,
  toPage,
  type Transaction,
  VamsError,
} from '@vams/platform';
import { z } from 'zod';
import { authChange } from '../auth-change.js';
import type { ApiKey as KeyRow, PrismaClient } from '../generated/client.js';
import { hashSecret, newSecret } from './secret.js';

const UNIQUE_VIOLATION = 'P2002';

@Serves(ApiKeyService)
export class ApiKeys implements ApiKeyService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async createApiKey(request: CreateApiKeyRequest): Promise<CreateApiKeyResponse> {
    const { actor, name, userId, description, expiresAt } = request;
    requireFuture(expiresAt);
    const secret = newSecret();
    return this.store.change(async (tx, emit) => {
      if ((await tx.userRole.count({ where: { userId } })) === 0) {
        const message = `User "${userId}" holds no role, and needs one to have an API key`;
        throw new VamsError('invalid', 'USER_HAS_NO_ROLE', message);
      }
      const secretHash = hashSecret(secret);
      const data = { name, userId, description, expiresAt, secretHash, createdBy: actor.userId };
      const row = await tx.apiKey.create({ data }).catch(nameTaken(name));
      emit(authChange(actor, 'api_key_created', { apiKeyId: row.id, name, userId, expiresAt }));
      return { key: toKey(row), secret };
    });
  }

  async listApiKeys({ userId, page }: ListApiKeysRequest): Promise<ListApiKeysResponse> {
    const found = await this.store.prisma.apiKey.findMany({
      where: { userId, name: { gt: readPageToken(page, z.string()) } },
      orderBy: { name: 'asc' },
      take: page.size + 1,
    });
    const { rows, nextToken } = toPage(found, page, ({ name }) => name);
    return { keys: rows.map(toKey), nextToken };
  }

  async getApiKey({ id }: GetApiKeyRequest): Promise<GetApiKeyResponse> {
    return { key: toKey(await findKey(this.store.prisma, id)) };
  }

  updateApiKey(request: UpdateApiKeyRequest): Promise<UpdateApiKeyResponse> {
    const { actor, id, name, description, active, expiry } = request;
    return this.store.change(async (tx, emit) => {
      const before = await findKey(tx, id);
      // A form sends the expiry back as it was, even if that has passed.
      if (expiry?.at?.getTime() !== before.expiresAt?.getTime()) requireFuture(expiry?.at);
      const changes = { name, description, active, expiresAt: expiry && (expiry.at ?? null) };
      const [row] = await tx.apiKey
        .updateManyAndReturn({ where: { id }, data: { ...changes, updatedAt: new Date() } })
        .catch(nameTaken(name));
      if (!row) throw keyNotFound(id);
      emit(authChange(actor, 'api_key_updated', { apiKeyId: id, userId: row.userId, ...changes }));
      return { key: toKey(row) };
    });
  }

  deleteApiKey({ actor, id }: DeleteApiKeyRequest): Promise<DeleteApiKeyResponse> {
    return this.store.change(async (tx, emit) => {
      const { name, userId } = await findKey(tx, id);
      if ((await tx.apiKey.deleteMany({ where: { id } })).count === 0) throw keyNotFound(id);
      emit(authChange(actor, 'api_key_deleted', { apiKeyId: id, name, userId }));
      return {};
    });
  }
}

async function findKey(tx: Transaction<PrismaClient>, id: string): Promise<KeyRow> {
  const row = isUuid(id) && (await tx.apiKey.findUnique({ where: { id } }));
  if (!row) throw keyNotFound(id);
  return row;
}

function toKey({ secretHash: _hash, expiresAt, lastUsedAt, ...row }: KeyRow): ApiKey {
  return { ...row, expiresAt: expiresAt ?? undefined, lastUsedAt: lastUsedAt ?? undefined };
}

function requireFuture(expiresAt: Date | undefined): void {
  if (!expiresAt || expiresAt > new Date()) return;
  const message = `The expiry ${expiresAt.toISOString()} has already passed`;
  throw new VamsError('invalid', 'EXPIRY_IN_PAST', message);
}

function nameTaken(name: string | undefined): (cause: unknown) => never {
  return (cause) => {
    if (!hasCode(cause, UNIQUE_VIOLATION)) throw cause;
    throw new VamsError('invalid', 'API_KEY_EXISTS', `API key "${name}" already exists`, { cause });
  };
}

function keyNotFound(id: string): VamsError {
  return new VamsError('notFound', 'API_KEY_NOT_FOUND', `API key "${id}" does not exist`);
}
