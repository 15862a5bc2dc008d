import type {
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
import { Resource } from './resource.js';

/** A person is waiting, and would rather hear of a 429 than sit it out. */
const AT_ONCE = { retries: 0 };

/** Signing in and out, and the caller's own password and second factor. */
export class Sessions extends Resource {
  /** May fail with `NEW_PASSWORD_REQUIRED` or `TOTP_REQUIRED`: call it again with that field. */
  login(body: Login): Promise<SessionTokens> {
    return this.http.json('POST', '/auth/login', { body, anonymous: true, ...AT_ONCE });
  }

  /** Ends a sign-in at the outside provider. */
  exchangeCode(body: ExchangeCode): Promise<SessionTokens> {
    return this.http.json('POST', '/auth/oidc/exchange', { body, anonymous: true });
  }

  /** For a session of either kind. `keepSession` does this when it is due. */
  refresh(body: RefreshSession): Promise<SessionTokens> {
    return this.http.json('POST', '/auth/refresh', { body, anonymous: true });
  }

  logout(body: Logout = {}): Promise<Operation> {
    return this.http.json('POST', '/auth/logout', { body });
  }

  account(): Promise<Account> {
    return this.http.json('GET', '/auth/account');
  }

  changePassword(body: ChangePassword): Promise<Operation> {
    return this.http.json('POST', '/auth/account/password', { body, ...AT_ONCE });
  }

  /** The second factor counts once it is confirmed. */
  enrollTotp(body: EnrollTotp): Promise<TotpEnrollment> {
    return this.http.json('POST', '/auth/account/totp', { body, ...AT_ONCE });
  }

  confirmTotp(body: ConfirmTotp): Promise<Operation> {
    return this.http.json('POST', '/auth/account/totp/confirm', { body, ...AT_ONCE });
  }

  removeTotp(body: RemoveTotp): Promise<Operation> {
    return this.http.json('DELETE', '/auth/account/totp', { body, ...AT_ONCE });
  }
}
