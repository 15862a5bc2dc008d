import {
  AccountService,
  type ChangePasswordRequest,
  type ChangePasswordResponse,
  type ConfirmTotpRequest,
  type ConfirmTotpResponse,
  type EnrollTotpRequest,
  type EnrollTotpResponse,
  type GetAccountRequest,
  type GetAccountResponse,
  type Identity,
  type Origin,
  type RemoveTotpRequest,
  type RemoveTotpResponse,
} from '@vams/contracts';
import { objectRefusal, Serves, Store, type Transaction, VamsError } from '@vams/platform';
import { authChange } from '../auth-change.js';
import type { PrismaClient, User } from '../generated/client.js';
import { authOther } from '../sessions/events.js';
import { lockUser } from '../sessions/revoke.js';
import { SignInSettings } from '../sign-in-settings.js';
import { toUser } from '../users/user-rows.js';
import { chosenPassword, matchesPassword, objectionToPassword } from './password.js';
import { Throttle } from './throttle.js';
import { hasTotp, NO_TOTP, Totp } from './totp.js';

interface Proof {
  identity: Identity;
  origin: Origin;
  password?: string;
  totp?: string;
}

@Serves(AccountService)
export class Account implements AccountService {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly throttle: Throttle,
    private readonly totp: Totp,
    private readonly settings: SignInSettings,
  ) {}

  async getAccount({ identity }: GetAccountRequest): Promise<GetAccountResponse> {
    const row = await this.store.prisma.user.findUnique({ where: { id: identity.actor.userId } });
    return { user: row ? toUser(row) : undefined };
  }

  async changePassword(request: ChangePasswordRequest): Promise<ChangePasswordResponse> {
    const user = await this.#builtInUser(request.identity);
    const { password: current, newPassword } = request;
    const minLength = this.settings.passwordMinLength;
    const objection = objectionToPassword(newPassword, { userId: user.id, minLength, current });
    if (objection) throw objection;
    await this.#change(user, request, 'password_changed', async (tx) => {
      await tx.user.update({ where: { id: user.id }, data: await chosenPassword(newPassword) });
      await endOtherSessions(tx, request.identity);
    });
    return {};
  }

  async enrollTotp(request: EnrollTotpRequest): Promise<EnrollTotpResponse> {
    const user = await this.#builtInUser(request.identity);
    if (hasTotp(user)) throw totpConflict('TOTP_ENABLED', 'is on already. Remove it first');
    const { sealed: sealedTotpSecret, ...shown } = await this.totp.newSecret(user.id);
    await this.#change(user, request, 'totp_enrollment_started', async (tx) => {
      await tx.user.update({ where: { id: user.id }, data: { sealedTotpSecret } });
    });
    return shown;
  }

  async confirmTotp(request: ConfirmTotpRequest): Promise<ConfirmTotpResponse> {
    const user = await this.#builtInUser(request.identity);
    if (hasTotp(user)) throw totpConflict('TOTP_ENABLED', 'is on already');
    if (!user.sealedTotpSecret) throw totpConflict('TOTP_NOT_ENROLLED', 'must be enrolled first');
    await this.#change(user, request, 'totp_enabled', async (tx) => {
      await endOtherSessions(tx, request.identity);
      await tx.session.updateMany({ where: { userId: user.id }, data: { mfa: true } });
    });
    return {};
  }

  async removeTotp(request: RemoveTotpRequest): Promise<RemoveTotpResponse> {
    const user = await this.#builtInUser(request.identity);
    if (!hasTotp(user)) throw totpConflict('TOTP_NOT_ENABLED', 'is not on');
    await this.#change(user, request, 'totp_removed', async (tx) => {
      await tx.user.update({ where: { id: user.id }, data: NO_TOTP });
      await endOtherSessions(tx, request.identity);
      await tx.session.updateMany({ where: { userId: user.id }, data: { mfa: false } });
    });
    return {};
  }

  async #builtInUser({ actor, apiKeyId }: Identity): Promise<User> {
    if (apiKeyId) {
      const reason = 'An API key cannot change a password or a second factor. Sign in first';
      await this.store.emit(objectRefusal(actor, `user:${actor.userId}`, 'PUT', { reason }));
      throw new VamsError('forbidden', 'SESSION_REQUIRED', reason);
    }
    const user = await this.store.prisma.user.findUnique({ where: { id: actor.userId } });
    if (user?.passwordHash) return user;
    const message = `The password and second factor of "${actor.userId}" are kept by their identity provider`;
    throw new VamsError('invalid', 'OUTSIDE_USER', message);
  }

  /** Applies a change if the proof holds. Guesses here count as those of a sign-in do. */
  async #change(
    user: User,
    { identity, origin, password, totp }: Proof,
    type: string,
    apply: (tx: Transaction<PrismaClient>) => Promise<void>,
  ): Promise<void> {
    const { actor, sessionId } = identity;
    const { ip } = origin;
    const check = async (): Promise<VamsError | undefined> => {
      if (password !== undefined && !(await matchesPassword(user.passwordHash, password))) {
        return new VamsError('invalid', 'WRONG_PASSWORD', 'The current password is wrong');
      }
      return this.store.change(async (tx, emit) => {
        await requireUnchanged(tx, user, sessionId);
        if (totp !== undefined && !(await this.totp.spend(tx, user, totp))) {
          const message = 'The code is wrong, or has been used already';
          return new VamsError('invalid', 'TOTP_INVALID', message);
        }
        await apply(tx);
        emit(authChange(actor, type, { targetUser: user.id, ip }));
        return undefined;
      });
    };
    const { error } = await this.throttle.attempt(user.id, origin.host, async () => {
      const failure = await check();
      return { verdict: failure ? 'failed' : 'unfinished', error: failure };
    });
    if (!error) return;
    await this.store.emit(authOther(actor, 'reauthentication_failed', { change: type, ip }));
    throw error;
  }
}

async function requireUnchanged(
  tx: Transaction<PrismaClient>,
  { id, passwordHash, sealedTotpSecret, totpStep }: User,
  sessionId: string | undefined,
): Promise<void> {
  await lockUser(tx, id);
  const sessions = { some: { id: sessionId } };
  const where = { id, passwordHash, sealedTotpSecret, totpStep, sessions };
  if ((await tx.user.count({ where })) > 0) return;
  throw new VamsError('conflict', 'ACCOUNT_CHANGED', 'The account changed meanwhile. Try again');
}

async function endOtherSessions(
  tx: Transaction<PrismaClient>,
  { actor, sessionId }: Identity,
): Promise<void> {
  await tx.session.deleteMany({ where: { userId: actor.userId, id: { not: sessionId } } });
}

function totpConflict(code: string, state: string): VamsError {
  return new VamsError('conflict', code, `The second factor ${state}`);
}
