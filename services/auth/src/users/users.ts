import {
  type CreateUserRequest,
  type CreateUserResponse,
  type DeleteUserRequest,
  type DeleteUserResponse,
  type Identity,
  type ListUsersRequest,
  type ListUsersResponse,
  type ResetMfaRequest,
  type ResetMfaResponse,
  type ResetPasswordRequest,
  type ResetPasswordResponse,
  type UpdateUserRequest,
  type UpdateUserResponse,
  UserService,
} from '@vams/contracts';
import { objectRefusal, Serves, Store, type Transaction, VamsError } from '@vams/platform';
import { lockPolicy, requireAdministrator } from '../administrators/guard.js';
import { authChange } from '../auth-change.js';
import type { PrismaClient } from '../generated/client.js';
import { PasswordMail } from '../mail/password-mail.js';
import { ProviderSettings } from '../provider/provider-settings.js';
import { revokeTokens } from '../sessions/revoke.js';
import { DirectoryInUse } from './directory-in-use.js';
import { userExists } from './directory.js';
import { objectionToChanging, objectionToCreating } from './takeover.js';
import { findUser, isUserId, keyOf, USER_ID_RULE } from './user-rows.js';

type Tx = Transaction<PrismaClient>;
type Target = { identity: Identity; userId: string };

/** The directory is changed last in each transaction, since a Cognito pool cannot roll back. */
@Serves(UserService)
export class Users implements UserService {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly mail: PasswordMail,
    private readonly provider: ProviderSettings,
    private readonly directory: DirectoryInUse,
  ) {}

  async listUsers({ page }: ListUsersRequest): Promise<ListUsersResponse> {
    return this.directory.get().list(page);
  }

  async createUser({ identity, ...user }: CreateUserRequest): Promise<CreateUserResponse> {
    const directory = this.directory.get();
    const { userId } = user;
    if (!isUserId(userId)) {
      throw new VamsError('invalid', 'INVALID_USER_ID', `The ID "${user.userId}" ${USER_ID_RULE}`);
    }
    if ((await findUser(this.store.prisma, userId))?.passwordHash) throw userExists(userId);
    await this.#heed({ identity, userId }, 'POST', objectionToCreating);
    const issued = await this.store.change(async (tx, emit) => {
      const created = await directory.create(tx, user);
      emit(authChange(identity.actor, 'user_created', { targetUser: created.userId }));
      return created;
    });
    return { userId: issued.userId, handover: await this.mail.handOver('welcome', issued) };
  }

  async updateUser({
    identity,
    userId,
    ...changes
  }: UpdateUserRequest): Promise<UpdateUserResponse> {
    const { email, phone, enabled } = changes;
    const fields = Object.entries({ email, phone }).filter(([, value]) => value !== undefined);
    const details = { changed: fields.map(([name]) => name), enabled };
    await this.#change({ identity, userId }, 'user_updated', details, async (tx, id) => {
      if (enabled !== undefined) await this.#setEnabled(tx, id, enabled);
      await this.directory.get().update(tx, id, changes);
    });
    return {};
  }

  /** Nothing is left for a later user of the same ID to inherit. */
  async deleteUser(target: DeleteUserRequest): Promise<DeleteUserResponse> {
    const details = { roles: [] as string[], apiKeyIds: [] as string[] };
    await this.#change(target, 'user_deleted', details, async (tx, userId) => {
      await lockPolicy(tx);
      await revokeTokens(tx, userId);
      const where = { userId };
      details.roles = (await tx.userRole.findMany({ where })).map(({ roleName }) => roleName);
      details.apiKeyIds = (await tx.apiKey.findMany({ where })).map(({ id }) => id);
      await tx.userRole.deleteMany({ where });
      await tx.permission.deleteMany({ where });
      await tx.apiKey.deleteMany({ where });
      await tx.user.deleteMany({ where: { id: userId } });
      await requireAdministrator(tx);
      await this.directory.get().delete(tx, userId);
    });
    return {};
  }

  async resetPassword(target: ResetPasswordRequest): Promise<ResetPasswordResponse> {
    const issued = await this.#change(target, 'password_reset', {}, async (tx, userId) => {
      await revokeTokens(tx, userId);
      return this.directory.get().resetPassword(tx, userId);
    });
    return { handover: await this.mail.handOver('reset', issued) };
  }

  async resetMfa(target: ResetMfaRequest): Promise<ResetMfaResponse> {
    await this.#change(target, 'mfa_reset', {}, async (tx, userId) => {
      await revokeTokens(tx, userId);
      await this.directory.get().resetMfa(tx, userId);
    });
    return {};
  }

  async #change<Result>(
    { identity, userId: name }: Target,
    type: string,
    details: object,
    apply: (tx: Tx, userId: string) => Promise<Result>,
  ): Promise<Result> {
    const userId = await this.directory.get().resolve(name);
    await this.#heed({ identity, userId }, 'PUT', objectionToChanging);
    return this.store.change(async (tx, emit) => {
      const result = await apply(tx, userId);
      emit(authChange(identity.actor, type, { targetUser: userId, ...details }));
      return result;
    });
  }

  async #heed(
    { identity, userId }: Target,
    action: string,
    objection: typeof objectionToChanging,
  ): Promise<void> {
    const reason = await objection(this.store.prisma, identity, userId);
    if (!reason) return;
    await this.store.emit(objectRefusal(identity.actor, `user:${userId}`, action, { reason }));
    throw new VamsError('forbidden', 'USER_PROTECTED', reason);
  }

  /** A Cognito user who has never signed in gets a row too, which is what stops their API keys. */
  async #setEnabled(tx: Tx, id: string, enabled: boolean): Promise<void> {
    await lockPolicy(tx);
    const { cognito, issuer } = this.provider.values ?? {};
    if (cognito) await tx.user.createMany({ data: { ...keyOf(id), issuer }, skipDuplicates: true });
    await tx.user.updateMany({ where: { id }, data: { enabled } });
    if (enabled) return;
    await revokeTokens(tx, id);
    await requireAdministrator(tx);
  }
}
