import {
  Access,
  AccessService,
  type AuthenticateRequest,
  type AuthenticateResponse,
  Condition,
  type GetAccessRequest,
  type GetAccessResponse,
  type Rule,
} from '@vams/contracts';
import { Cache, Serves, Store } from '@vams/platform';
import { hashSecret } from '../api-keys/secret.js';
import type { PrismaClient } from '../generated/client.js';

const CACHE_MS = 10 * 60_000;

@Serves(AccessService)
export class AccessResolver implements AccessService {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly cache: Cache,
  ) {}

  async authenticate({ credential }: AuthenticateRequest): Promise<AuthenticateResponse> {
    const key = await this.store.prisma.apiKey.findUnique({
      where: { secretHash: hashSecret(credential) },
    });
    if (!key?.active || (key.expiresAt && key.expiresAt <= new Date())) return {};
    return this.getAccess({ userId: key.userId, mfa: false });
  }

  async getAccess({ userId, mfa }: GetAccessRequest): Promise<GetAccessResponse> {
    const revision = await this.store.prisma.policyRevision.findFirstOrThrow();
    const key = `access:${revision.id}:${mfa}:${userId}`;
    const cached = await this.cache.get(key);
    if (cached) return { access: Access.fromJSON(JSON.parse(cached)) };

    const access = await this.#load(userId, mfa);
    await this.cache.set(key, JSON.stringify(Access.toJSON(access)), CACHE_MS);
    return { access };
  }

  /** From one snapshot, so that a change under way is seen whole or not at all. */
  #load(userId: string, mfa: boolean): Promise<Access> {
    return this.store.prisma.$transaction(
      async (tx) => {
        const held = await tx.userRole.findMany({
          where: { userId, role: mfa ? undefined : { mfaRequired: false } },
          orderBy: { roleName: 'asc' },
        });
        const roles = held.map(({ roleName }) => roleName);
        const permissions = await tx.permission.findMany({
          where: { OR: [{ userId }, { roleName: { in: roles } }] },
          include: { constraint: true },
          orderBy: { id: 'asc' },
        });
        const rules = permissions.map(({ constraintId, action, deny, constraint }) => ({
          constraintId,
          objectType: constraint.objectType,
          action,
          deny,
          condition: Condition.fromJSON(constraint.condition),
        }));
        return { actor: { userId, roles, mfa }, rules: [...rules, ...ownJobRules(userId)] };
      },
      { isolationLevel: 'RepeatableRead' },
    );
  }
}

/** Policies written for AWS's VAMS know nothing of jobs, so anyone may follow and cancel theirs. */
function ownJobRules(userId: string): Rule[] {
  const pattern = userId.replaceAll(/[^\w@-]/g, '\\$&');
  const condition = {
    all: [{ field: 'submittedBy', operator: 'equals', values: [pattern] }],
    any: [],
  };
  return ['GET', 'DELETE'].map((action) => ({
    constraintId: 'own-jobs',
    objectType: 'job',
    action,
    deny: false,
    condition,
  }));
}
