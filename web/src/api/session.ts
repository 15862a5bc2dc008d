import {
  keepSession,
  type SessionTokens,
  type StoredSession,
  toStoredSession,
  VamsClient,
} from '@vams/sdk';
import { useSyncExternalStore } from 'react';
import { queryClient } from './queries.ts';

const STORAGE_KEY = 'vams-session';
const listeners = new Set<() => void>();

const token = keepSession(location.origin, {
  load,
  save,
  // Tabs share the session. Browsers offer locks only over HTTPS and on localhost.
  lock: (work) => navigator.locks?.request(STORAGE_KEY, work) ?? work(),
});

/** The API, as the signed-in user. A failure shows at once, with a way to try again. */
export const api = new VamsClient({ url: location.origin, token, retries: 0 });

/** For long work that can be stopped, and that should outlast a hiccup. */
export function apiUntil(signal: AbortSignal): VamsClient {
  return new VamsClient({ url: location.origin, token, signal });
}

/** Nothing while nobody is signed in. */
export function useUserId(): string | undefined {
  return useSyncExternalStore(subscribe, () => userId);
}

export function startSession(tokens: SessionTokens): void {
  save(toStoredSession(tokens));
}

export async function signOut(): Promise<void> {
  await api.sessions.logout().catch(() => {});
  save(undefined);
}

/** Makes sure that the cookie, by which an `img`, a `video` or a link reads a file, is current. */
export async function renewStreamCookie(): Promise<void> {
  setCookie(await token());
}

function load(): StoredSession | undefined {
  const stored = localStorage.getItem(STORAGE_KEY);
  return stored ? (JSON.parse(stored) as StoredSession) : undefined;
}

function save(session: StoredSession | undefined): void {
  if (session) localStorage.setItem(STORAGE_KEY, JSON.stringify(session));
  else localStorage.removeItem(STORAGE_KEY);
  setCookie(session?.accessToken);
  followUser();
}

function setCookie(value = ''): void {
  const secure = location.protocol === 'https:' ? '; Secure' : '';
  const ended = value ? '' : '; Max-Age=0';
  document.cookie = `vams_token=${value}; Path=/database; SameSite=Strict${secure}${ended}`;
}

let userId = load()?.userId;

function followUser(): void {
  const current = load()?.userId;
  if (current === userId) return;
  userId = current;
  queryClient.clear();
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

addEventListener('storage', followUser);
// A long video goes on reading without a call to the API.
setInterval(() => void (userId && renewStreamCookie().catch(() => {})), 20_000);
