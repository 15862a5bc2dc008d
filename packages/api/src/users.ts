import { z } from 'zod';
import { NextToken, Operation, Timestamp, UserId } from './common.js';

const Email = z
  .email({ pattern: z.regexes.html5Email, error: 'must be an email address' })
  .max(254);

/** Empty means none. */
const Phone = z.string().regex(/^(\+[1-9]\d{6,14})?$/, 'must be in E.164 form, as +15551234567');

export const DirectoryUserParams = z.object({ userId: UserId });
export type DirectoryUserParams = z.infer<typeof DirectoryUserParams>;

/** The documents and AWS's client name three fields differently, so both names are sent. */
export const User = z.object({
  userId: z.string(),
  email: z.string().optional(),
  phone: z.string().optional(),
  /** Such as `CONFIRMED`, `FORCE_CHANGE_PASSWORD` or `EXTERNAL_PROVIDER`. */
  status: z.string(),
  userStatus: z.string(),
  enabled: z.boolean(),
  mfaEnabled: z.boolean(),
  dateCreated: Timestamp,
  userCreateDate: Timestamp,
  dateModified: Timestamp,
  userLastModifiedDate: Timestamp,
});
export type User = z.infer<typeof User>;

export const UserList = z.object({ users: z.array(User), Items: z.array(User), NextToken });
export type UserList = z.infer<typeof UserList>;

export const CreateUser = z
  .object({ userId: UserId.optional(), email: Email, phone: Phone.optional() })
  .refine(({ userId, email }) => UserId.safeParse(userId ?? email).success, {
    error: 'needs a userId, since this email cannot serve as one',
    when: ({ issues }) => issues.length === 0,
  });
export type CreateUser = z.infer<typeof CreateUser>;

export const UpdateUser = z
  .object({ email: Email.optional(), phone: Phone.optional(), enabled: z.boolean().optional() })
  .refine((fields) => Object.keys(fields).length > 0, 'must have email, phone or enabled');
export type UpdateUser = z.infer<typeof UpdateUser>;

export const ResetPassword = z
  .object({ confirmed: z.boolean().optional(), confirmReset: z.boolean().optional() })
  .refine((body) => body.confirmed || body.confirmReset, 'must have "confirmed": true');
export type ResetPassword = z.infer<typeof ResetPassword>;

export const UserChanged = Operation.extend({ userId: z.string() });
export type UserChanged = z.infer<typeof UserChanged>;

export const PasswordIssued = UserChanged.extend({
  /** Shown this once, unless it was mailed to the user. */
  temporaryPassword: z.string().optional(),
  /** Beside the password: whether that is because its mail could not be sent. */
  mailFailed: z.boolean().optional(),
});
export type PasswordIssued = z.infer<typeof PasswordIssued>;
