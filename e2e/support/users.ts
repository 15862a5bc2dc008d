import { createHmac } from 'node:crypto';
import { Api, unique } from './api.js';

export const PASSWORD = 'correct horse battery';

export const statusAndCode = ({ status, body }) => [status, body.code];

/** A client with a session's tokens, which it also has as fields. */
export const withTokens = (tokens, url) => Object.assign(new Api(tokens.accessToken, url), tokens);

export async function signIn({ userId, password = PASSWORD, newPassword, totp }, url) {
  return withTokens(
    await new Api('', url).post('/auth/login', { userId, password, newPassword, totp }),
    url,
  );
}

/** Makes a user of the directory, or one for an ID that has roles already, and signs them in. */
export async function signedInUser(admin, userId = unique('user')) {
  const { temporaryPassword } = await admin.post('/user/cognito', {
    userId,
    email: `${userId}@example.com`,
  });
  return signIn({ userId, password: temporaryPassword, newPassword: PASSWORD }, admin.url);
}

/** RFC 6238 and RFC 4226, so that codes owe nothing to the server's library. */
export function totpCode(secret, stepsAhead = 0) {
  const bits = Array.from(secret, (letter) =>
    'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(letter).toString(2).padStart(5, '0'),
  );
  const key = Buffer.from(
    bits
      .join('')
      .match(/.{8}/g)
      .map((byte) => parseInt(byte, 2)),
  );
  const counter = Buffer.alloc(8);
  counter.writeBigInt64BE(BigInt(Math.floor(Date.now() / 30_000) + stepsAhead));
  const mac = createHmac('sha1', key).update(counter).digest();
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0');
}

/** Spends the present code. The next that works is `totpCode(secret, 1)`. */
export async function enableTotp(user) {
  const { secret } = await user.post('/auth/account/totp', { password: PASSWORD });
  const totp = totpCode(secret);
  await user.post('/auth/account/totp/confirm', { totp });
  return { secret, spent: totp };
}
