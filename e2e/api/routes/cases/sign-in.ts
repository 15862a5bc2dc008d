import { enableTotp, PASSWORD, signedInUser, totpCode } from '../../../support/users.js';
import { admin, newName } from '../world.js';

/** These routes are for sessions, where the table's own callers have keys. */
const withSession = async () => ({ caller: await signedInUser(admin, newName()) });

const USER = '/user/cognito/{userId}';
const newUser = () => admin.post('/user/cognito', { email: `${newName()}@example.com` });

export default {
  'POST /auth/login': {
    needs: 'nothing',
    body: { userId: 'admin', password: process.env.VAMS_ADMIN_PASSWORD },
  },
  'POST /auth/oidc/exchange': {
    needs: 'nothing',
    body: { code: 'a', codeVerifier: 'a'.repeat(43), redirectUri: admin.url },
    answers: '400 NO_PROVIDER',
  },
  'POST /auth/refresh': {
    needs: 'nothing',
    given: async () => ({ session: (await withSession()).caller }),
    body: ({ session }) => ({ refreshToken: session.refreshToken }),
  },
  'POST /auth/logout': { needs: 'credential', given: withSession },

  'GET /auth/account': { needs: 'credential' },
  'POST /auth/account/password': {
    needs: 'credential',
    given: withSession,
    body: { password: PASSWORD, newPassword: 'another password' },
  },
  'POST /auth/account/totp': {
    needs: 'credential',
    given: withSession,
    body: { password: PASSWORD },
  },
  'POST /auth/account/totp/confirm': {
    needs: 'credential',
    async given() {
      const { caller } = await withSession();
      return { caller, ...(await caller.post('/auth/account/totp', { password: PASSWORD })) };
    },
    body: ({ secret }) => ({ totp: totpCode(secret) }),
  },
  'DELETE /auth/account/totp': {
    needs: 'credential',
    async given() {
      const { caller } = await withSession();
      return { caller, ...(await enableTotp(caller)) };
    },
    body: ({ secret }) => ({ password: PASSWORD, totp: totpCode(secret, 1) }),
  },

  'GET /user/cognito': { needs: 'route' },
  'POST /user/cognito': { needs: 'route', body: { email: `${newName()}@example.com` } },
  [`PUT ${USER}`]: { needs: 'route', given: newUser, body: { phone: '+15551234567' } },
  [`DELETE ${USER}`]: { needs: 'route', given: newUser },
  [`POST ${USER}/resetPassword`]: { needs: 'route', given: newUser, body: { confirmed: true } },
  [`POST ${USER}/resetMfa`]: { needs: 'route', given: newUser },
};
