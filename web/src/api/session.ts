import {
  keepSession,
  type SessionTokens,
  type StoredSession,
  toStoredSession,
  VamsClient,
} from '@vams/sdk';
import { useSyncExternalStore } from 'react';
import { queryClient } from './queries.ts';
import { inOneTab } from './tab-lock.ts';

const STORAGE_KEY = 'vams-session';
const listeners = new Set<() => void>();

const token = keepSession(location.origin, {
  load,
  save,
  lock: (work) => inOneTab(`${STORAGE_KEY}-lock`, work),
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
  leave();
}

/** Fails if the server cannot be told, since the other sessions would then go on. */
export async function signOutEverywhere(): Promise<void> {
  await api.sessions.logout({ everywhere: true });
  leave();
}

/** Whether someone was signed in here, and did not sign out in this tab. */
export function sessionWasEnded(): boolean {
  return ended;
}

let ended = false;

function leave(): void {
  save(undefined);
  ended = false;
}

/** Makes sure that the cookie, by which an `img`, a `video` or a link reads a file, is current. */
export async function renewStreamCookie(): Promise<void> {
  setCookie(await token());
}

function load(): StoredSession | undefined {
  try {
    return (
      (JSON.parse(localStorage.getItem(STORAGE_KEY) ?? 'null') as StoredSession | null) ?? undefined
    );
  } catch {
    return undefined;
  }
}

function save(session: StoredSession | undefined): void {
  if (session) localStorage.setItem(STORAGE_KEY, JSON.stringify(session));
  else localStorage.removeItem(STORAGE_KEY);
  setCookie(session?.accessToken);
  followUser();
}

function setCookie(value = ''): void {
  const secure = location.protocol === 'https:' ? '; Secure' : '';
  const removal = value ? '' : '; Max-Age=0';
  document.cookie = `vams_token=${value}; Path=/database; SameSite=Strict${secure}${removal}`;
}

let userId = load()?.userId;

function followUser(): void {
  const current = load()?.userId;
  if (current === userId) return;
  userId = current;
  ended = current === undefined;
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
