import { Body, Controller, Delete, Get, Ip, Post } from '@nestjs/common';
import {
  Account,
  ChangePassword,
  ConfirmTotp,
  EnrollTotp,
  ExchangeCode,
  Login,
  Logout,
  Operation,
  RefreshSession,
  RemoveTotp,
  SessionTokens,
  TotpEnrollment,
} from '@vams/api';
import { AccountService, type Identity, SessionService } from '@vams/contracts';
import { Calling, hasCode } from '@vams/platform';
import { CallerIdentity, Callers } from '../access/callers.js';
import { Public, SignedIn } from '../access/declarations.js';
import { Traffic } from '../access/traffic.js';
import { operation } from '../dialects/common.js';
import { toAccount, toOrigin, toSessionTokens } from '../dialects/sign-in.js';
import { Answers } from '../openapi/answers.js';

/** All that a stranger can make us read. */
const SMALL_BODY = { maxBodyBytes: 32 * 1024 };

@Controller('auth')
export class SignInController {
  constructor(
    @Calling(SessionService) private readonly sessions: SessionService,
    @Calling(AccountService) private readonly accounts: AccountService,
    private readonly callers: Callers,
    private readonly traffic: Traffic,
  ) {}

  @Post('login')
  @Public(SMALL_BODY)
  @Answers('Sign in with a password', SessionTokens)
  async login(@Body({ schema: Login }) body: Login, @Ip() ip: string): Promise<SessionTokens> {
    try {
      const answer = await this.sessions.signIn({ ...body, origin: toOrigin(ip) });
      if (body.newPassword) this.callers.forget();
      return toSessionTokens(answer);
    } catch (error) {
      if (hasCode(error, 'TOO_MANY_ATTEMPTS')) this.traffic.noteRefusedStranger(ip);
      throw error;
    }
  }

  @Post('oidc/exchange')
  @Public(SMALL_BODY)
  @Answers("Sign in with the outside provider's authorization code", SessionTokens)
  async exchange(
    @Body({ schema: ExchangeCode }) body: ExchangeCode,
    @Ip() ip: string,
  ): Promise<SessionTokens> {
    return toSessionTokens(await this.sessions.exchangeCode({ ...body, origin: toOrigin(ip) }));
  }

  @Post('refresh')
  @Public(SMALL_BODY)
  @Answers('Trade a refresh token for new tokens', SessionTokens)
  async refresh(
    @Body({ schema: RefreshSession }) body: RefreshSession,
    @Ip() ip: string,
  ): Promise<SessionTokens> {
    return toSessionTokens(await this.sessions.refreshSession({ ...body, origin: toOrigin(ip) }));
  }

  @Post('logout')
  @SignedIn()
  @Answers("End this session, or all of the caller's", Operation)
  async logout(
    @CallerIdentity() identity: Identity,
    @Body({ schema: Logout }) { everywhere = false }: Logout,
  ): Promise<Operation> {
    await this.sessions.signOut({ identity, everywhere });
    return this.#changed('logout', 'Signed out');
  }

  @Get('account')
  @SignedIn()
  @Answers('Say who the caller is', Account)
  async account(@CallerIdentity() identity: Identity): Promise<Account> {
    return toAccount(identity, (await this.accounts.getAccount({ identity })).user);
  }

  @Post('account/password')
  @SignedIn()
  @Answers("Change the caller's password", Operation)
  async changePassword(
    @CallerIdentity() identity: Identity,
    @Body({ schema: ChangePassword }) body: ChangePassword,
    @Ip() ip: string,
  ): Promise<Operation> {
    await this.accounts.changePassword({ ...body, identity, origin: toOrigin(ip) });
    return this.#changed('changePassword', 'The password is changed');
  }

  @Post('account/totp')
  @SignedIn()
  @Answers('Get a secret for an authenticator app', TotpEnrollment)
  enrollTotp(
    @CallerIdentity() identity: Identity,
    @Body({ schema: EnrollTotp }) body: EnrollTotp,
    @Ip() ip: string,
  ): Promise<TotpEnrollment> {
    return this.accounts.enrollTotp({ ...body, identity, origin: toOrigin(ip) });
  }

  @Post('account/totp/confirm')
  @SignedIn()
  @Answers('Turn the second factor on, with its first code', Operation)
  async confirmTotp(
    @CallerIdentity() identity: Identity,
    @Body({ schema: ConfirmTotp }) body: ConfirmTotp,
    @Ip() ip: string,
  ): Promise<Operation> {
    await this.accounts.confirmTotp({ ...body, identity, origin: toOrigin(ip) });
    return this.#changed('confirmTotp', 'The second factor is on');
  }

  @Delete('account/totp')
  @SignedIn()
  @Answers('Turn the second factor off', Operation)
  async removeTotp(
    @CallerIdentity() identity: Identity,
    @Body({ schema: RemoveTotp }) body: RemoveTotp,
    @Ip() ip: string,
  ): Promise<Operation> {
    await this.accounts.removeTotp({ ...body, identity, origin: toOrigin(ip) });
    return this.#changed('removeTotp', 'The second factor is off');
  }

  #changed(name: string, message: string): Operation {
    this.callers.forget();
    return operation(name, message);
  }
}
