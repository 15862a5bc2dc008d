import {
  type ExchangeCodeRequest,
  type ExchangeCodeResponse,
  type GetSignInMethodsResponse,
  type RefreshSessionRequest,
  type RefreshSessionResponse,
  SessionService,
  type SignInRequest,
  type SignInResponse,
  type SignOutRequest,
  type SignOutResponse,
} from '@vams/contracts';
import { Serves, Store, VamsError } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { PasswordSignIn } from '../passwords/password-sign-in.js';
import { OutsideSignIn } from '../provider/outside-sign-in.js';
import { SignInSettings } from '../sign-in-settings.js';
import { authOther } from './events.js';
import { RefreshToken } from './refresh-token.js';
import { revokeTokens } from './revoke.js';
import { Sessions } from './sessions.js';

@Serves(SessionService)
export class SignIn implements SessionService {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly sessions: Sessions,
    private readonly passwords: PasswordSignIn,
    private readonly outside: OutsideSignIn,
    private readonly settings: SignInSettings,
  ) {}

  async getSignInMethods(): Promise<GetSignInMethodsResponse> {
    const { passwordSignIn: password, passwordMinLength } = this.settings;
    return { password, passwordMinLength, provider: await this.outside.describe() };
  }

  async signIn(request: SignInRequest): Promise<SignInResponse> {
    return { tokens: await this.sessions.tokensOf(await this.passwords.signIn(request)) };
  }

  async exchangeCode(request: ExchangeCodeRequest): Promise<ExchangeCodeResponse> {
    return { tokens: await this.sessions.tokensOf(await this.outside.signIn(request)) };
  }

  async refreshSession(request: RefreshSessionRequest): Promise<RefreshSessionResponse> {
    const given = new RefreshToken(request.refreshToken);
    const tokens = await this.sessions.refresh(given, request.origin, (session) =>
      this.outside.renew(session),
    );
    return { tokens };
  }

  async signOut({ identity, everywhere }: SignOutRequest): Promise<SignOutResponse> {
    const { actor, apiKeyId, sessionId } = identity;
    if (apiKeyId) {
      const message = 'An API key has no session to end. Switch the key off, or delete it';
      throw new VamsError('invalid', 'SESSION_REQUIRED', message);
    }
    return this.store.change(async (tx, emit) => {
      if (sessionId && !everywhere) await tx.session.deleteMany({ where: { id: sessionId } });
      else await revokeTokens(tx, actor.userId);
      emit(authOther(actor, 'sign_out', { sessionId, everywhere: everywhere || !sessionId }));
      return {};
    });
  }
}
