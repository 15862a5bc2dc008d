import type { SessionTokens } from '@vams/api';
import { VamsApiError } from './errors.js';
import { Http, type TokenProvider } from './http.js';
import { Sessions } from './resources/sessions.js';

/** A token is replaced this long before its end, so that it does not expire on the way. */
const MARGIN_MS = 30_000;
const REFRESH_TIMEOUT_MS = 30_000;

export interface StoredSession {
  userId: string;
  accessToken: string;
  refreshToken: string;
  /** Of the access token, as `Date.now()` counts. */
  expiresAt: number;
}

/** Where a session is kept: a variable, `localStorage` or a file. */
export interface SessionStore {
  load(): StoredSession | undefined | Promise<StoredSession | undefined>;
  /** Gets nothing when the session has ended. */
  save(session: StoredSession | undefined): void | Promise<void>;
  /**
   * Keeps others who share the store out while `work` runs, since a refresh token that is used
   * twice ends its session. In a browser: `(work) => navigator.locks.request('vams', work)`.
   */
  lock?(work: () => Promise<string>): Promise<string>;
}

export function toStoredSession({ expiresIn, ...tokens }: SessionTokens): StoredSession {
  return { ...tokens, expiresAt: Date.now() + expiresIn * 1000 };
}

/** The `token` for a client, which refreshes the stored session whenever that is needed. */
export function keepSession(url: string, store: SessionStore): TokenProvider {
  let refreshing: Promise<string> | undefined;

  async function load(): Promise<StoredSession> {
    const session = await store.load();
    if (!session)
      throw new VamsApiError(401, 'SESSION_ENDED', 'The session has ended. Sign in again');
    return session;
  }

  async function replace(staleToken: string): Promise<string> {
    const { accessToken, refreshToken } = await load();
    if (accessToken !== staleToken) return accessToken;
    // Not under the client's signal: an answer that is not stored costs the session.
    const http = new Http({ url, retries: 0, signal: AbortSignal.timeout(REFRESH_TIMEOUT_MS) });
    try {
      const tokens = await new Sessions(http).refresh({ refreshToken });
      await store.save(toStoredSession(tokens));
      return tokens.accessToken;
    } catch (error) {
      if (error instanceof VamsApiError && error.status === 401) await store.save(undefined);
      throw error;
    }
  }

  return async (refused) => {
    const { accessToken, expiresAt } = await load();
    if (accessToken !== refused && expiresAt - MARGIN_MS > Date.now()) return accessToken;
    const work = (): Promise<string> => replace(accessToken);
    refreshing ??= (store.lock?.(work) ?? work()).finally(() => (refreshing = undefined));
    return refreshing;
  };
}
