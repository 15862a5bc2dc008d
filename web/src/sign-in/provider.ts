import { sha256 } from '@noble/hashes/sha2.js';
import type { OidcConfig, SessionTokens } from '@vams/sdk';
import { api } from '../api/session.ts';

const STORAGE_KEY = 'vams-sign-in';
/** The one address that the provider must know, for signing both in and out. */
const REDIRECT_URI = `${location.origin}/app/`;

/** What this tab remembers while it is away at the provider. */
interface Attempt {
  state: string;
  nonce: string;
  codeVerifier: string;
  returnTo: string;
}

/** Starts the authorization code flow with PKCE. */
export function leaveForProvider(provider: OidcConfig, returnTo: string): void {
  const attempt: Attempt = { state: random(), nonce: random(), codeVerifier: random(), returnTo };
  sessionStorage.setItem(STORAGE_KEY, JSON.stringify(attempt));
  // `crypto.subtle` is not offered over plain HTTP.
  const challenge = sha256(new TextEncoder().encode(attempt.codeVerifier));
  leaveFor(provider.authorizationEndpoint!, {
    response_type: 'code',
    client_id: provider.clientId,
    redirect_uri: REDIRECT_URI,
    scope: provider.scope,
    state: attempt.state,
    nonce: attempt.nonce,
    code_challenge: base64url(challenge),
    code_challenge_method: 'S256',
  });
}

export function isProviderAnswer(query: URLSearchParams): boolean {
  return query.has('state') && (query.has('code') || query.has('error'));
}

/** Takes only the answer to this tab's own attempt, and only once. */
export async function redeemAnswer(
  query: URLSearchParams,
): Promise<{ tokens: SessionTokens; returnTo: string }> {
  const attempt = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? 'null') as Attempt | null;
  sessionStorage.removeItem(STORAGE_KEY);
  if (attempt?.state !== query.get('state')) {
    throw new Error('This sign-in was not started in this tab. Start it again');
  }
  const code = query.get('code');
  if (!code) {
    const reason = query.get('error_description') ?? query.get('error');
    throw new Error(`The provider did not sign you in: ${reason}`);
  }
  const { codeVerifier, nonce, returnTo } = attempt;
  const proof = { code, codeVerifier, nonce, redirectUri: REDIRECT_URI };
  return { tokens: await api.sessions.exchangeCode(proof), returnTo };
}

export function signOutAtProvider({ endSessionEndpoint, clientId, issuer }: OidcConfig): void {
  const isCognito = new URL(issuer).hostname.startsWith('cognito-idp.');
  const back = isCognito ? 'logout_uri' : 'post_logout_redirect_uri';
  leaveFor(endSessionEndpoint!, { client_id: clientId, [back]: REDIRECT_URI });
}

function leaveFor(endpoint: string, query: Record<string, string>): void {
  const url = new URL(endpoint);
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  location.assign(url);
}

function random(): string {
  return base64url(crypto.getRandomValues(new Uint8Array(32)));
}

function base64url(bytes: Uint8Array): string {
  const base64 = btoa(String.fromCharCode(...bytes));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}
