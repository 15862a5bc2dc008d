import { z } from 'zod';

/** Protobuf would mend broken Unicode, and so make two passwords one. */
const Password = z
  .string()
  .min(1)
  .max(256)
  .refine((password) => password.isWellFormed(), 'must not hold half a surrogate pair');

/** Authenticator apps show it in two groups. */
const Totp = z.string().regex(/^\d{3} ?\d{3}$/, 'must be six digits');

const Opaque = z.string().regex(/^[ -~]{1,4096}$/, 'must be 1 to 4096 ASCII characters');

/**
 * With the right password, a 401 may ask for more: `NEW_PASSWORD_REQUIRED` or `TOTP_REQUIRED`.
 * The same request is then sent again with that field.
 */
export const Login = z.object({
  userId: z.string().min(1).max(256),
  password: Password,
  totp: Totp.optional(),
  newPassword: Password.optional(),
});
export type Login = z.infer<typeof Login>;

export const SessionTokens = z.object({
  userId: z.string(),
  accessToken: z.string(),
  /** Good for one use. A second use ends the session. */
  refreshToken: z.string(),
  /** Seconds for which the access token lasts. */
  expiresIn: z.int(),
});
export type SessionTokens = z.infer<typeof SessionTokens>;

/** What the browser has once the outside provider has sent it back. */
export const ExchangeCode = z.object({
  code: Opaque,
  codeVerifier: z.string().regex(/^[\w.~-]{43,128}$/, 'must be 43 to 128 letters, digits or _.~-'),
  redirectUri: z.url().max(2048),
  /** Needed if one was sent to the provider. */
  nonce: Opaque.optional(),
});
export type ExchangeCode = z.infer<typeof ExchangeCode>;

export const RefreshSession = z.object({ refreshToken: Opaque });
export type RefreshSession = z.infer<typeof RefreshSession>;

export const Logout = z.object({ everywhere: z.boolean().optional() });
export type Logout = z.infer<typeof Logout>;

export const Account = z.object({
  userId: z.string(),
  roles: z.array(z.string()),
  /** Whether this sign-in passed a second factor. */
  mfa: z.boolean(),
  credential: z.enum(['apiKey', 'session', 'idToken']),
  /** Whether the password and the second factor are kept here, and not by an outside provider. */
  builtIn: z.boolean(),
  totpEnabled: z.boolean(),
  email: z.string().optional(),
});
export type Account = z.infer<typeof Account>;

export const ChangePassword = z.object({ password: Password, newPassword: Password });
export type ChangePassword = z.infer<typeof ChangePassword>;

export const EnrollTotp = z.object({ password: Password });
export type EnrollTotp = z.infer<typeof EnrollTotp>;

export const TotpEnrollment = z.object({
  secret: z.string(),
  /** `otpauth://…`, for a QR code. */
  uri: z.string(),
});
export type TotpEnrollment = z.infer<typeof TotpEnrollment>;

export const ConfirmTotp = z.object({ totp: Totp });
export type ConfirmTotp = z.infer<typeof ConfirmTotp>;

export const RemoveTotp = z.object({ password: Password, totp: Totp });
export type RemoveTotp = z.infer<typeof RemoveTotp>;
