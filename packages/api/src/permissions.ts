import { z } from 'zod';
import { AssetParams, line, UserId } from './common.js';
import { Criterion, ObjectFields, PermissionAction, PermissionType } from './constraints.js';

export const UserParams = z.object({ userId: UserId });
export type UserParams = z.infer<typeof UserParams>;

export const LoginProfile = z.object({
  userId: z.string(),
  /** Those that count for this credential. */
  roles: z.array(z.string()),
  mfa: z.boolean(),
  /** Whether the rules allow managing roles and constraints, and with that everybody's keys. */
  administrator: z.boolean(),
  /** One entry for each permission that applies to the user. */
  constraints: z.array(
    z.object({
      constraintId: z.string(),
      objectType: z.string(),
      criteriaAnd: z.array(Criterion),
      criteriaOr: z.array(Criterion),
      permission: z.string(),
      permissionType: PermissionType,
    }),
  ),
});
export type LoginProfile = z.infer<typeof LoginProfile>;

export const LoginProfileUpdated = LoginProfile.extend({ message: z.string() });
export type LoginProfileUpdated = z.infer<typeof LoginProfileUpdated>;

const Path = line(1, 4096);

/** A page of the application, as a path without `/app`. */
const WebRoute = z.union(
  [Path, z.object({ method: PermissionAction.optional(), route__path: Path })],
  { error: 'must be a path, or an object with route__path and method' },
);

export const WebRoutes = z.object({ routes: z.array(WebRoute).max(1000) });
export type WebRoutes = z.infer<typeof WebRoutes>;

export const AllowedWebRoutes = z.object({ allowedRoutes: z.array(WebRoute) });
export type AllowedWebRoutes = z.infer<typeof AllowedWebRoutes>;

/** Requests that the caller thinks of making, each with the fields of its object that are known. */
export const PlannedRequests = z.object({
  requests: z
    .array(z.object({ method: PermissionAction, path: Path, attributes: ObjectFields.default({}) }))
    .max(1000),
});
export type PlannedRequests = z.infer<typeof PlannedRequests>;

/** In the order of the requests. A field that was left out is taken to suit the caller. */
export const PossibleRequests = z.object({ possible: z.array(z.boolean()) });
export type PossibleRequests = z.infer<typeof PossibleRequests>;

/** About a request (`path`), or about an object alone (`objectType` or `asset`). */
export const AccessQuestion = z.object({
  userId: UserId,
  /** Whether the user is taken to have signed in with MFA. An API key never has. */
  mfa: z.boolean().default(false),
  /** With a path, the HTTP method. */
  action: PermissionAction,
  path: Path.regex(/^\//, 'must start with /').optional(),
  objectType: line(1, 256).optional(),
  /** An asset whose real attributes are looked up, if the path names none. */
  asset: AssetParams.optional(),
  /** The object's fields. They are laid over those that are looked up. */
  attributes: ObjectFields.optional(),
});
export type AccessQuestion = z.infer<typeof AccessQuestion>;

const Tier = z.literal([1, 2]);

const DecidingConstraint = {
  /** The deny that refused, or an allow that granted. Absent when none matched. */
  constraintId: z.string().optional(),
  constraintName: z.string().optional(),
};

export const AccessCheck = z.object({
  tier: Tier,
  objectType: z.string(),
  action: PermissionAction,
  /** Absent if they were looked up, and the one who asks may not read the object. */
  attributes: ObjectFields.optional(),
  allowed: z.boolean(),
  ...DecidingConstraint,
});
export type AccessCheck = z.infer<typeof AccessCheck>;

export const AccessAnswer = z.object({
  allowed: z.boolean(),
  /** The answer in a sentence or two. */
  reason: z.string(),
  /** Of the first check that refused, or else the last. Absent if the route needs no right. */
  tier: Tier.optional(),
  ...DecidingConstraint,
  checks: z.array(AccessCheck),
  /** What the route also needs, where the question does not say of which object. */
  unchecked: z.object({ objectType: z.string(), action: PermissionAction }).optional(),
  /** A disabled user has no rights, whatever roles they hold. */
  disabled: z.boolean().optional(),
  roles: z.array(z.string()),
  /** Held, but ignored for lack of MFA. */
  ignoredRoles: z.array(z.string()),
  /** What the answer would be with them. Absent if none is ignored. */
  allowedWithMfa: z.boolean().optional(),
});
export type AccessAnswer = z.infer<typeof AccessAnswer>;
