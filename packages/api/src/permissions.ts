import { z } from 'zod';
import { line, Name, text, UserId } from './common.js';

export const CreateRole = z.object({
  roleName: Name,
  description: text(1, 256),
  mfaRequired: z.boolean().default(false),
});
export type CreateRole = z.infer<typeof CreateRole>;

export const AssignRoles = z.object({ userId: UserId, roleName: z.array(Name).min(1).max(100) });
export type AssignRoles = z.infer<typeof AssignRoles>;

export const Criterion = z.object({
  field: line(1, 256),
  operator: line(1, 256),
  value: z.union([text(1, 1024), z.array(text(1, 1024)).min(1).max(1000)]),
});
export type Criterion = z.infer<typeof Criterion>;

const Permission = z.object({
  permission: z.enum(['GET', 'PUT', 'POST', 'DELETE']),
  permissionType: z.enum(['allow', 'deny']),
});

export const ConstraintParams = z.object({ constraintId: Name });
export type ConstraintParams = z.infer<typeof ConstraintParams>;

export const PutConstraint = z.object({
  name: Name,
  description: text(1, 256),
  objectType: line(1, 256),
  criteriaAnd: z.array(Criterion).max(200).default([]),
  criteriaOr: z.array(Criterion).max(200).default([]),
  groupPermissions: z
    .array(Permission.extend({ groupId: Name }))
    .max(1000)
    .default([]),
  userPermissions: z
    .array(Permission.extend({ userId: UserId }))
    .max(1000)
    .default([]),
});
export type PutConstraint = z.infer<typeof PutConstraint>;

export const UserParams = z.object({ userId: UserId });
export type UserParams = z.infer<typeof UserParams>;

export const LoginProfile = z.object({
  userId: z.string(),
  roles: z.array(z.string()),
  /** One entry for each permission that applies to the user. */
  constraints: z.array(
    z.object({
      constraintId: z.string(),
      objectType: z.string(),
      criteriaAnd: z.array(Criterion),
      criteriaOr: z.array(Criterion),
      permission: z.string(),
      permissionType: z.enum(['allow', 'deny']),
    }),
  ),
});
export type LoginProfile = z.infer<typeof LoginProfile>;
