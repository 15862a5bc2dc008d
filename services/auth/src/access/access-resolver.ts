import {
  Access,
  AccessService,
  type AuthenticateRequest,
  type AuthenticateResponse,
  type GetAccessRequest,
  type GetAccessResponse,
  type Rule,
} from '@vams/contracts';
import { Cache, Serves, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { grantsOf } from '../roles/grants.js';
import { blockedUsers } from '../users/blocked.js';
import { Credentials } from './credentials.js';

const CACHE_MS = 10 * 60_000;

@Serves(AccessService)
export class AccessResolver implements AccessService {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly cache: Cache,
    private readonly credentials: Credentials,
  ) {}

  async authenticate({ credential }: AuthenticateRequest): Promise<AuthenticateResponse> {
    const holder = await this.credentials.holderOf(credential);
    if (!holder) return {};
    const { userId, mfa, ...kind } = holder;
    return { access: await this.#accessOf(userId, mfa), ...kind };
  }

  /** The jobs of a user who has been disabled may do nothing more. */
  async getAccess({ userId, mfa }: GetAccessRequest): Promise<GetAccessResponse> {
    const [blocked] = await blockedUsers(this.store.prisma, [userId]);
    if (blocked) {
      return { access: { actor: { userId, roles: [], mfa }, rules: [] }, disabled: true };
    }
    return { access: await this.#accessOf(userId, mfa) };
  }

  async #accessOf(userId: string, mfa: boolean): Promise<Access> {
    const revision = await this.store.prisma.policyRevision.findFirstOrThrow();
    const key = `access:${revision.id}:${mfa}:${userId}`;
    const cached = await this.cache.get(key);
    if (cached) return Access.fromJSON(JSON.parse(cached));

    // From one snapshot, so that a change under way is seen whole or not at all.
    const { roles, rules } = await this.store.prisma.$transaction(
      (tx) => grantsOf(tx, userId, mfa),
      { isolationLevel: 'RepeatableRead' },
    );
    const access = { actor: { userId, roles, mfa }, rules: [...rules, ...ownJobRules(userId)] };
    await this.cache.set(key, JSON.stringify(Access.toJSON(access)), CACHE_MS);
    return access;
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
