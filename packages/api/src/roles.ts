import { z } from 'zod';
import { line, Name, NextToken, Operation, PageQuery, text, Timestamp, UserId } from './common.js';

export const Role = z.object({
  roleName: z.string(),
  id: z.string(),
  description: z.string(),
  mfaRequired: z.boolean(),
  source: z.string().optional(),
  sourceIdentifier: z.string().optional(),
  createdOn: Timestamp,
});
export type Role = z.infer<typeof Role>;

export const RoleList = z.object({ message: z.object({ Items: z.array(Role), NextToken }) });
export type RoleList = z.infer<typeof RoleList>;

export const RoleParams = z.object({ roleName: Name });
export type RoleParams = z.infer<typeof RoleParams>;

/** What is absent stays as it is. */
export const UpdateRole = RoleParams.extend({
  description: text(1, 256).optional(),
  mfaRequired: z.boolean().optional(),
  /** This and its identifier are notes, with no effect. */
  source: z.literal('INTERNAL_SYSTEM').optional(),
  sourceIdentifier: line(0, 256).optional(),
});
export type UpdateRole = z.infer<typeof UpdateRole>;

export const CreateRole = UpdateRole.extend({
  /** A URL drops `.` and `..`, so a role of such a name could not be deleted again. */
  roleName: Name.regex(/^(?!\.\.?$)/, 'must not be "." or ".."'),
  description: text(1, 256),
  mfaRequired: z.boolean().default(false),
});
export type CreateRole = z.infer<typeof CreateRole>;

export const RoleChanged = Operation.extend({ roleName: z.string() });
export type RoleChanged = z.infer<typeof RoleChanged>;

export const UserRoles = z.object({
  userId: z.string(),
  roleName: z.array(z.string()),
  createdOn: Timestamp,
});
export type UserRoles = z.infer<typeof UserRoles>;

export const UserRolesQuery = PageQuery.extend({
  userId: UserId.optional(),
  roleName: Name.optional(),
});
export type UserRolesQuery = z.infer<typeof UserRolesQuery>;

export const UserRolesList = z.object({
  message: z.object({ Items: z.array(UserRoles), NextToken }),
});
export type UserRolesList = z.infer<typeof UserRolesList>;

export const AssignRoles = z.object({ userId: UserId, roleName: z.array(Name).min(1).max(1000) });
export type AssignRoles = z.infer<typeof AssignRoles>;

/** Without `roleName`, all of the user's roles go. */
export const RemoveRoles = AssignRoles.partial({ roleName: true });
export type RemoveRoles = z.infer<typeof RemoveRoles>;

export const UserRolesChanged = Operation.extend({ userId: z.string() });
export type UserRolesChanged = z.infer<typeof UserRolesChanged>;
