import { Injectable } from '@nestjs/common';
import type { ExchangeCodeRequest, OutsideProvider } from '@vams/contracts';
import { hasCode, InjectLogger, isRefusal, type Logger, Store, VamsError } from '@vams/platform';
import type { PrismaClient, Session } from '../generated/client.js';
import { signInRefused } from '../sessions/events.js';
import { lockUser } from '../sessions/revoke.js';
import { type NewSession, type OpenSession, Sessions } from '../sessions/sessions.js';
import { Vault } from '../sessions/vault.js';
import { OidcClient } from './oidc-client.js';
import { admitOutsideUser, passedMfa } from './outside-users.js';
import { ProviderSettings } from './provider-settings.js';

/** Lets in the users of the outside provider: with its ID token, or with a session of ours. */
@Injectable()
export class OutsideSignIn {
  readonly #client: OidcClient | undefined;

  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly sessions: Sessions,
    private readonly vault: Vault,
    { values }: ProviderSettings,
    @InjectLogger() logger: Logger,
  ) {
    this.#client = values && new OidcClient(values, logger);
  }

  async describe(): Promise<OutsideProvider | undefined> {
    if (!this.#client) return undefined;
    const { name, issuer, clientId, scope, cognito } = this.#client.provider;
    const discovery = await this.#client.discover().catch(() => undefined);
    return {
      name,
      issuer,
      clientId,
      scope,
      authorizationEndpoint: discovery?.authorization_endpoint,
      endSessionEndpoint: discovery?.end_session_endpoint,
      cognito: cognito && { id: cognito.poolId, region: cognito.region },
    };
  }

  async userOfIdToken(token: string): Promise<{ userId: string; mfa: boolean } | undefined> {
    const claims = await this.#client?.verify(token);
    if (!claims) return undefined;
    const { provider } = this.#client!;
    try {
      return await this.store.change(async (tx, emit) => {
        const userId = await admitOutsideUser(tx, emit, provider, claims);
        const issuedUntil = { gte: new Date(claims.iat * 1000) };
        // Thrown, so that a deleted user's old token does not bring them back.
        if (await tx.idTokenCutoff.count({ where: { userId, issuedUntil } })) throw unverified();
        return { userId, mfa: passedMfa(provider, claims) };
      });
    } catch (error) {
      if (hasCode(error, 'OUTSIDE_USER_REFUSED', 'CODE_REFUSED')) return undefined;
      throw error;
    }
  }

  async signIn(request: ExchangeCodeRequest): Promise<OpenSession> {
    if (!this.#client) {
      throw new VamsError('invalid', 'NO_PROVIDER', 'This server has no outside identity provider');
    }
    try {
      return await this.#exchange(this.#client, request);
    } catch (error) {
      const refused = signInRefused('oidc', 'Token verification failed', request.origin);
      if (isRefusal(error)) await this.store.emit(refused);
      throw error;
    }
  }

  /** Asks the provider whether a session may go on. Nothing if it may not. */
  async renew({ userId, sealedProviderToken }: Session): Promise<Partial<NewSession> | undefined> {
    if (!sealedProviderToken) return {};
    const client = this.#client;
    const refresh_token = await this.vault.open(this.#purpose(userId), sealedProviderToken);
    if (!client || !refresh_token) return undefined;
    const grant = await client.redeem({ grant_type: 'refresh_token', refresh_token });
    if (!grant) return undefined;
    const renewed = { sealedProviderToken: await this.#seal(userId, grant.refresh_token) };
    if (!grant.id_token) return renewed;
    const claims = await client.verify(grant.id_token);
    const same = claims && { id: userId, subject: claims.sub };
    return same && (await this.store.prisma.user.count({ where: same })) ? renewed : undefined;
  }

  async #exchange(client: OidcClient, request: ExchangeCodeRequest): Promise<OpenSession> {
    const { code, codeVerifier: code_verifier, redirectUri: redirect_uri, nonce, origin } = request;
    const grant_type = 'authorization_code';
    const grant = await client.redeem({ grant_type, code, code_verifier, redirect_uri });
    const claims = grant?.id_token ? await client.verify(grant.id_token) : undefined;
    if (!grant || !claims || claims.nonce !== nonce) throw unverified();

    return this.store.change(async (tx, emit) => {
      const userId = await admitOutsideUser(tx, emit, client.provider, claims);
      await lockUser(tx, userId);
      // They may have been disabled or deleted before the lock was ours.
      if (!(await tx.user.count({ where: { id: userId, enabled: true } }))) throw unverified();
      const session = {
        userId,
        mfa: passedMfa(client.provider, claims),
        sealedProviderToken: await this.#seal(userId, grant.refresh_token),
        // With no way to ask the provider again, its word holds for as long as it said.
        expiresAt: grant.refresh_token ? undefined : new Date(claims.exp * 1000),
      };
      return this.sessions.open(tx, emit, session, { method: 'oidc', ip: origin.ip });
    });
  }

  async #seal(userId: string, token: string | undefined): Promise<string | undefined> {
    return token && this.vault.seal(this.#purpose(userId), token);
  }

  /** It names the issuer, so that a provider is never sent the token of the one before it. */
  #purpose(userId: string): string {
    return `token of ${userId} at ${this.#client?.provider.issuer}`;
  }
}

function unverified(): VamsError {
  const message = 'The sign-in at the identity provider could not be verified. Start it again';
  return new VamsError('unauthenticated', 'CODE_REFUSED', message);
}
