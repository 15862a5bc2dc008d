import { Injectable } from '@nestjs/common';
import type { Origin, Tokens } from '@vams/contracts';
import { type Emit, Store, type Transaction, VamsError } from '@vams/platform';
import type { PrismaClient, Session } from '../generated/client.js';
import { SignInSettings } from '../sign-in-settings.js';
import { AccessTokens } from './access-tokens.js';
import { actorOf, authOther, signedIn, signInRefused, type SignInMethod } from './events.js';
import { RefreshToken } from './refresh-token.js';

export interface NewSession {
  userId: string;
  mfa: boolean;
  sealedProviderToken?: string;
  /** Where that is sooner than sessions end. */
  expiresAt?: Date;
}

export interface OpenSession {
  session: Session;
  refreshToken: RefreshToken;
}

/** The life of a session, however its user signed in. */
@Injectable()
export class Sessions {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly accessTokens: AccessTokens,
    private readonly settings: SignInSettings,
  ) {}

  async open(
    tx: Transaction<PrismaClient>,
    emit: Emit,
    { expiresAt, ...fields }: NewSession,
    how: { method: SignInMethod; ip: string },
  ): Promise<OpenSession> {
    const refreshToken = RefreshToken.first();
    const end = Math.min(Date.now() + this.settings.sessionMs, expiresAt?.getTime() ?? Infinity);
    const session = await tx.session.create({
      data: {
        ...fields,
        familyHash: refreshToken.familyHash,
        refreshHash: refreshToken.hash,
        expiresAt: new Date(end),
      },
    });
    emit(signedIn(await actorOf(tx, session), { ...how, sessionId: session.id }));
    return { session, refreshToken };
  }

  /** Outside any transaction, since it may need a connection of its own. */
  async tokensOf({ session, refreshToken }: OpenSession): Promise<Tokens> {
    const access = await this.accessTokens.issue(session);
    return { ...access, userId: session.userId, refreshToken: refreshToken.text };
  }

  async ofAccessToken(token: string): Promise<Session | undefined> {
    const id = await this.accessTokens.sessionIdOf(token);
    return id === undefined ? undefined : this.#findLive({ id });
  }

  /** `renew` may refuse, or give fields that change with the token. */
  async refresh(
    given: RefreshToken,
    origin: Origin,
    renew: (session: Session) => Promise<Partial<NewSession> | undefined>,
  ): Promise<Tokens> {
    const found = await this.#findLive({ familyHash: given.familyHash });
    if (!found) {
      await this.store.emit(signInRefused('refreshToken', 'Token verification failed', origin));
      throw sessionEnded();
    }
    if (found.refreshHash !== given.hash) throw await this.#end(found, REUSED, origin);
    const fields = await renew(found);
    if (!fields) throw await this.#end(found, 'refresh_refused_by_provider', origin);

    const refreshToken = given.next();
    // Signed first, so that nothing can fail once the given token is spent.
    const tokens = await this.tokensOf({ session: found, refreshToken });
    const won = await this.store.change(async (tx, emit) => {
      const [session] = await tx.session.updateManyAndReturn({
        where: { id: found.id, refreshHash: given.hash },
        data: { ...fields, refreshHash: refreshToken.hash },
      });
      const details = { sessionId: found.id, ip: origin.ip };
      if (session) emit(authOther(await actorOf(tx, session), 'token_refresh', details));
      return session !== undefined;
    });
    if (!won) throw await this.#end(found, REUSED, origin);
    return tokens;
  }

  async #findLive(where: { id: string } | { familyHash: string }): Promise<Session | undefined> {
    const user = { enabled: true, ...(!this.settings.passwordSignIn && { passwordHash: null }) };
    const live = { ...where, expiresAt: { gt: new Date() }, user };
    return (await this.store.prisma.session.findFirst({ where: live })) ?? undefined;
  }

  async #end(session: Session, type: string, origin: Origin): Promise<VamsError> {
    await this.store.change(async (tx, emit) => {
      const { count } = await tx.session.deleteMany({ where: { id: session.id } });
      const details = { sessionId: session.id, ip: origin.ip };
      if (count > 0) emit(authOther(await actorOf(tx, session), type, details));
      emit(signInRefused('refreshToken', 'Token verification failed', origin));
    });
    return sessionEnded();
  }
}

/** Either this caller or the one before holds a stolen copy, and there is no telling which. */
const REUSED = 'refresh_token_reused';

function sessionEnded(): VamsError {
  const message = 'The session has ended, or its refresh token was used before. Sign in again';
  return new VamsError('unauthenticated', 'SESSION_ENDED', message);
}
