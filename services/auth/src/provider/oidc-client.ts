import { type Logger, VamsError } from '@vams/platform';
import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { z } from 'zod';
import { type Provider, SafeUrl } from './provider-settings.js';

const TIMEOUT_MS = 5000;
const DISCOVERY_MS = 3_600_000;
/** How long the provider is left alone after a failure, or after a key that it did not have. */
const PAUSE_MS = 5000;
const CLOCK_TOLERANCE_SECONDS = 5;
/** No HMAC, which would take a public key or the client's secret for a signing key. */
const ALGORITHMS = ['RS', 'PS', 'ES']
  .flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`))
  .concat('EdDSA', 'Ed25519');

const Discovery = z.object({
  issuer: z.string(),
  authorization_endpoint: SafeUrl,
  token_endpoint: SafeUrl,
  jwks_uri: SafeUrl,
  end_session_endpoint: SafeUrl.optional(),
});
type Discovery = z.infer<typeof Discovery>;

const Grant = z.object({ id_token: z.string().optional(), refresh_token: z.string().optional() });
type Grant = z.infer<typeof Grant>;

export type Claims = JWTPayload & { sub: string; iat: number; exp: number };

/** Speaks OpenID Connect with the one provider that is configured. */
export class OidcClient {
  #discovery?: { document: Promise<Discovery>; until: number };
  #keys?: { url: string; get: JWTVerifyGetKey };

  constructor(
    readonly provider: Provider,
    private readonly logger: Logger,
  ) {}

  discover(): Promise<Discovery> {
    if (this.#discovery && this.#discovery.until > Date.now()) return this.#discovery.document;
    const entry = { document: this.#fetchDiscovery(), until: Date.now() + DISCOVERY_MS };
    entry.document.catch(() => (entry.until = Date.now() + PAUSE_MS));
    this.#discovery = entry;
    return entry.document;
  }

  /** The claims of a token that the provider signed for us, and that has not expired. */
  async verify(token: string): Promise<Claims | undefined> {
    const { issuer, clientId, cognito } = this.provider;
    try {
      const { payload, protectedHeader } = await jwtVerify<Claims>(token, this.#keyOf, {
        algorithms: ALGORITHMS,
        issuer,
        requiredClaims: ['sub', 'iat', 'exp'],
        clockTolerance: CLOCK_TOLERANCE_SECONDS,
      });
      if (typeof payload.sub !== 'string') return undefined;
      // AWS's client sends Cognito's access token, which names the client and the user differently.
      if (cognito && payload.token_use === 'access') {
        const claims = { ...payload, 'cognito:username': payload.username };
        return payload.client_id === clientId ? claims : undefined;
      }
      const forUs =
        [payload.aud].flat().includes(clientId) && (payload.azp ?? clientId) === clientId;
      const isIdToken = /^jwt$/i.test(protectedHeader.typ ?? 'JWT') && !('events' in payload);
      return forUs && isIdToken ? payload : undefined;
    } catch (error) {
      if (error instanceof errors.JOSEError) return undefined;
      throw error;
    }
  }

  /** Asks the token endpoint. Nothing if it refuses the code or the refresh token. */
  async redeem(grant: Record<string, string>): Promise<Grant | undefined> {
    const { token_endpoint: url } = await this.discover();
    const { clientId, clientSecret } = this.provider;
    const pair = [clientId, clientSecret ?? ''].map(encodeURIComponent).join(':');
    try {
      const response = await request(url, {
        method: 'POST',
        headers: clientSecret ? { authorization: `Basic ${btoa(pair)}` } : {},
        body: new URLSearchParams({ ...grant, client_id: clientId }),
      });
      const body = (await response.json()) as { error?: string };
      if (response.ok) return Grant.parse(body);
      if (response.status === 400 && body.error !== 'invalid_client') return undefined;
      throw new Error(`${url} answered ${response.status} ${body.error}`);
    } catch (cause) {
      throw this.#unavailable(cause);
    }
  }

  readonly #keyOf: JWTVerifyGetKey = async (header, token) => {
    const { cognito, home } = this.provider;
    const url = cognito ? `${home}/.well-known/jwks.json` : (await this.discover()).jwks_uri;
    if (this.#keys?.url !== url) {
      const options = { timeoutDuration: TIMEOUT_MS, cooldownDuration: PAUSE_MS };
      this.#keys = { url, get: createRemoteJWKSet(new URL(url), options) };
    }
    try {
      return await this.#keys.get(header, token);
    } catch (cause) {
      const tokensFault =
        cause instanceof errors.JWKSNoMatchingKey ||
        cause instanceof errors.JWKSMultipleMatchingKeys;
      throw tokensFault ? cause : this.#unavailable(cause);
    }
  };

  async #fetchDiscovery(): Promise<Discovery> {
    const { home, issuer } = this.provider;
    try {
      const response = await request(`${home}/.well-known/openid-configuration`);
      if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
      const document = Discovery.parse(await response.json());
      if (document.issuer === issuer) return document;
      throw new Error(`It calls itself "${document.issuer}", and not "${issuer}"`);
    } catch (cause) {
      throw this.#unavailable(cause);
    }
  }

  #unavailable(cause: unknown): VamsError {
    this.logger.warn({ err: cause }, 'The identity provider cannot be used');
    const message = "The identity provider cannot be used just now. The server's log says why";
    return new VamsError('unavailable', 'PROVIDER_UNAVAILABLE', message, { cause });
  }
}

function request(url: string, init?: RequestInit): Promise<Response> {
  return fetch(url, { ...init, redirect: 'error', signal: AbortSignal.timeout(TIMEOUT_MS) });
}
