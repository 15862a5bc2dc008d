import { Injectable } from '@nestjs/common';
import type { SignInRequest } from '@vams/contracts';
import { hasCode, Store, VamsError } from '@vams/platform';
import { authChange } from '../auth-change.js';
import type { PrismaClient, User } from '../generated/client.js';
import { actorOf, authOther, signInRefused } from '../sessions/events.js';
import { lockUser } from '../sessions/revoke.js';
import { type OpenSession, Sessions } from '../sessions/sessions.js';
import { SignInSettings } from '../sign-in-settings.js';
import { findUser } from '../users/user-rows.js';
import { chosenPassword, matchesPassword, objectionToPassword } from './password.js';
import { Throttle } from './throttle.js';
import { hasTotp, Totp } from './totp.js';

type Outcome =
  | { verdict: 'passed'; opened: OpenSession }
  | { verdict: 'unfinished' | 'failed'; error: VamsError };

const WRONG_PASSWORD = refusal('failed', 'INVALID_CREDENTIALS', 'The user ID or password is wrong');

@Injectable()
export class PasswordSignIn {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly sessions: Sessions,
    private readonly throttle: Throttle,
    private readonly totp: Totp,
    private readonly settings: SignInSettings,
  ) {}

  async signIn(request: SignInRequest): Promise<OpenSession> {
    if (!this.settings.passwordSignIn) {
      const message = 'This server does not take passwords. Sign in through its identity provider';
      throw new VamsError('invalid', 'PASSWORD_SIGN_IN_OFF', message);
    }
    const { userId, origin } = request;
    const refused = (reason: string): Promise<void> =>
      this.store.emit(signInRefused('password', reason, origin));
    const outcome = await this.throttle
      .attempt(userId, origin.host, () => this.#check(request))
      .catch(async (error: unknown) => {
        if (hasCode(error, 'TOO_MANY_ATTEMPTS')) await refused('Too many attempts');
        throw error;
      });
    if (outcome.verdict === 'passed') return outcome.opened;
    if (outcome.verdict === 'failed') await refused('Credential verification failed');
    throw outcome.error;
  }

  /** Until the password is known to be right, every user ID gets the same work and answer. */
  async #check(request: SignInRequest): Promise<Outcome> {
    const { userId, password, newPassword, totp, origin } = request;
    const user = await findUser(this.store.prisma, userId);
    const matches = await matchesPassword(user?.passwordHash, password);
    if (!matches || !user?.enabled) return WRONG_PASSWORD;

    if (user.passwordExpiresAt && user.passwordExpiresAt <= new Date()) {
      const message = 'The temporary password has expired. Ask an administrator to reset it';
      return refusal('unfinished', 'PASSWORD_EXPIRED', message);
    }
    if (newPassword !== undefined) {
      const minLength = this.settings.passwordMinLength;
      const error = objectionToPassword(newPassword, { userId, minLength, current: password });
      if (error) return { verdict: 'unfinished', error };
    } else if (user.passwordTemporary) {
      const message = 'The password is temporary. Sign in again with a newPassword as well';
      return refusal('unfinished', 'NEW_PASSWORD_REQUIRED', message);
    }
    if (hasTotp(user) && totp === undefined) {
      const actor = await actorOf(this.store.prisma, { userId: user.id, mfa: false });
      await this.store.emit(authOther(actor, 'mfa_challenge', { ip: origin.ip }));
      const message = 'Sign in again with the code of your authenticator app as totp';
      return refusal('unfinished', 'TOTP_REQUIRED', message);
    }
    return this.#open(user, request);
  }

  async #open(user: User, { newPassword, totp = '', origin }: SignInRequest): Promise<Outcome> {
    const replacement = newPassword === undefined ? undefined : await chosenPassword(newPassword);
    const { id: userId, passwordHash } = user;
    const { ip } = origin;
    return this.store.change(async (tx, emit): Promise<Outcome> => {
      // A reset or a new second factor may have come while the password was being checked.
      await lockUser(tx, userId);
      const now = await tx.user.findFirst({ where: { id: userId, passwordHash, enabled: true } });
      if (!now) return WRONG_PASSWORD;
      const mfa = hasTotp(now);
      if (mfa && !(await this.totp.spend(tx, now, totp))) {
        emit(authOther(await actorOf(tx, { userId, mfa: false }), 'mfa_failed', { ip }));
        return refusal('failed', 'TOTP_INVALID', 'The code is wrong, or has been used already');
      }
      if (replacement) {
        await tx.user.update({ where: { id: userId }, data: replacement });
        await tx.session.deleteMany({ where: { userId } });
        const actor = await actorOf(tx, { userId, mfa });
        emit(authChange(actor, 'password_changed', { targetUser: userId, ip }));
      }
      const opened = await this.sessions.open(
        tx,
        emit,
        { userId, mfa },
        { method: 'password', ip },
      );
      return { verdict: 'passed', opened };
    });
  }
}

function refusal(verdict: 'unfinished' | 'failed', code: string, message: string): Outcome {
  return { verdict, error: new VamsError('unauthenticated', code, message) };
}
