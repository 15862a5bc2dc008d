import { createHash, generateKeyPairSync, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { jest } from '@jest/globals';
import Provider from 'oidc-provider';

const CLIENT = { id: 'vams', secret: 'a secret: with/odd+marks%' };
const HOUR = 3600;

const LOGIN_PAGE = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
<form method="post"><input name="account" aria-label="Account">
<label><input type="checkbox" name="mfa">Second factor</label>
<button>Log in</button><button name="refuse" value="yes">Refuse</button></form>`;

/**
 * A real OpenID provider on loopback until the test file ends, which lets any account in. An
 * account's claims are in `accounts`, and one that is set to `null` there no longer exists.
 */
export async function startProvider(redirectUri) {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterAll(() => server.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const accounts = new Map();

  // It warns of keeping its state in memory.
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: CLIENT.id,
        client_secret: CLIENT.secret,
        redirect_uris: [redirectUri],
        post_logout_redirect_uris: [redirectUri],
        grant_types: ['authorization_code', 'refresh_token'],
        id_token_signed_response_alg: 'ES256',
      },
    ],
    jwks: { keys: [{ ...privateKey.export({ format: 'jwk' }), kid: 'first' }] },
    cookies: { keys: [randomBytes(16).toString('hex')] },
    claims: {
      openid: ['sub', 'amr'],
      profile: ['preferred_username'],
      email: ['email', 'email_verified'],
    },
    conformIdTokenClaims: false,
    pkce: { required: () => true },
    issueRefreshToken: () => true,
    rotateRefreshToken: true,
    ttl: Object.fromEntries(
      ['AccessToken', 'Grant', 'IdToken', 'Interaction', 'RefreshToken', 'Session'].map((kind) => [
        kind,
        HOUR,
      ]),
    ),
    findAccount: (_context, sub) =>
      accounts.get(sub) === null
        ? undefined
        : {
            accountId: sub,
            claims: () => ({ sub, preferred_username: sub, ...accounts.get(sub) }),
          },
    // Its own pages would load a font from elsewhere.
    renderError: (context, { error }) => void (context.body = error),
    features: {
      devInteractions: { enabled: false },
      rpInitiatedLogout: {
        logoutSource(context, form) {
          context.body = `<!doctype html><link rel="icon" href="data:,">${form}<button form="op.logoutForm" name="logout" value="yes">Log out</button>`;
        },
      },
    },
  });
  warn.mockRestore();

  async function interact(request, response) {
    if (request.method === 'GET')
      return response.setHeader('content-type', 'text/html').end(LOGIN_PAGE);
    const fields = new URLSearchParams(await text(request));
    if (fields.has('refuse')) {
      const refusal = { error: 'access_denied', error_description: 'It was refused' };
      return provider.interactionFinished(request, response, refusal);
    }
    const accountId = fields.get('account');
    const grant = new provider.Grant({ accountId, clientId: CLIENT.id });
    grant.addOIDCScope('openid profile email');
    return provider.interactionFinished(request, response, {
      login: { accountId, amr: fields.has('mfa') ? ['pwd', 'mfa'] : ['pwd'] },
      consent: { grantId: await grant.save() },
    });
  }
  const protocol = provider.callback();
  server.on('request', (request, response) =>
    (request.url.startsWith('/interaction/') ? interact : protocol)(request, response),
  );

  /** Does what a browser would, and gives what it would then send to VAMS. */
  async function authorize(fields) {
    const [codeVerifier, nonce] = [1, 2].map(() => randomBytes(32).toString('base64url'));
    const cookies = new Map();
    async function follow(address, init) {
      const headers = { cookie: [...cookies.values()].join('; ') };
      const response = await fetch(new URL(address, issuer), {
        ...init,
        headers,
        redirect: 'manual',
      });
      for (const line of response.headers.getSetCookie())
        cookies.set(line.split('=')[0], line.split(';')[0]);
      return response.headers.get('location');
    }
    const query = new URLSearchParams({
      response_type: 'code',
      client_id: CLIENT.id,
      redirect_uri: redirectUri,
      scope: 'openid profile email',
      nonce,
      code_challenge: createHash('sha256').update(codeVerifier).digest('base64url'),
      code_challenge_method: 'S256',
    });
    const form = await follow(`/auth?${query.toString()}`);
    const back = await follow(
      await follow(form, { method: 'POST', body: new URLSearchParams(fields) }),
    );
    return { code: new URL(back).searchParams.get('code'), codeVerifier, nonce, redirectUri };
  }

  async function idToken(fields) {
    const { code, codeVerifier: code_verifier } = await authorize(fields);
    const grant = {
      grant_type: 'authorization_code',
      code,
      code_verifier,
      redirect_uri: redirectUri,
    };
    const response = await fetch(`${issuer}/token`, {
      method: 'POST',
      headers: {
        authorization: `Basic ${btoa(`${CLIENT.id}:${encodeURIComponent(CLIENT.secret)}`)}`,
      },
      body: new URLSearchParams(grant),
    });
    return (await response.json()).id_token;
  }

  const settings = {
    VAMS_OIDC_ISSUER: issuer,
    VAMS_OIDC_CLIENT_ID: CLIENT.id,
    VAMS_OIDC_CLIENT_SECRET: CLIENT.secret,
    VAMS_OIDC_NAME: 'Example ID',
    VAMS_OIDC_USER_CLAIM: 'preferred_username',
  };
  return { issuer, settings, privateKey, accounts, authorize, idToken };
}
