import { z } from 'zod';
import { line, Name, NextToken, Operation, PageQuery, text, Timestamp, UserId } from './common.js';

export const PermissionAction = z.enum(['GET', 'PUT', 'POST', 'DELETE']);
export type PermissionAction = z.infer<typeof PermissionAction>;

export const PermissionType = z.enum(['allow', 'deny']);

export const Criterion = z.object({
  field: line(1, 256),
  operator: line(1, 256),
  value: z.union([text(1, 1024), z.array(text(1, 1024)).min(1).max(1000)], {
    error: 'must be a text of 1 to 1,000 characters, or a list of them',
  }),
});
export type Criterion = z.infer<typeof Criterion>;

/** The fields of an object, as criteria see them. */
export const ObjectFields = z.record(
  line(1, 256),
  z.union([text(0, 4096), z.array(text(0, 4096)).max(1000)], {
    error: 'must be a text, or a list of them',
  }),
);
export type ObjectFields = z.infer<typeof ObjectFields>;

const Criteria = z.array(Criterion).max(200).default([]);
const Permission = z.object({ permission: PermissionAction, permissionType: PermissionType });
const GroupPermissions = z.array(Permission.extend({ groupId: Name })).max(1000);
const UserPermissions = z.array(Permission.extend({ userId: UserId })).max(1000);

export const ConstraintParams = z.object({ constraintId: Name });
export type ConstraintParams = z.infer<typeof ConstraintParams>;

/** It matches when all of `criteriaAnd` hold, or any of `criteriaOr` does. */
export const PutConstraint = z.object({
  name: Name,
  description: text(1, 256),
  objectType: line(1, 256),
  criteriaAnd: Criteria,
  criteriaOr: Criteria,
  groupPermissions: GroupPermissions.default([]),
  userPermissions: UserPermissions.default([]),
});
export type PutConstraint = z.infer<typeof PutConstraint>;

export const Constraint = z.object({
  constraintId: z.string(),
  name: z.string(),
  description: z.string(),
  objectType: z.string(),
  criteriaAnd: z.array(Criterion),
  criteriaOr: z.array(Criterion),
  groupPermissions: GroupPermissions,
  userPermissions: UserPermissions,
  dateCreated: Timestamp,
  dateModified: Timestamp,
});
export type Constraint = z.infer<typeof Constraint>;

export const ConstraintFound = z.object({ constraint: Constraint });
export type ConstraintFound = z.infer<typeof ConstraintFound>;

export const ConstraintQuery = PageQuery.extend({
  roleName: Name.optional(),
  /** Only the constraints that name the user in person. */
  userId: UserId.optional(),
  objectType: line(1, 256).optional(),
});
export type ConstraintQuery = z.infer<typeof ConstraintQuery>;

export const ConstraintList = z.object({
  message: z.object({ Items: z.array(Constraint), NextToken }),
});
export type ConstraintList = z.infer<typeof ConstraintList>;

export const ConstraintChanged = Operation.extend({ constraintId: z.string() });
export type ConstraintChanged = z.infer<typeof ConstraintChanged>;

/** Criteria that are not saved yet, and an object to try them on. */
export const ConstraintDraft = PutConstraint.pick({
  objectType: true,
  criteriaAnd: true,
  criteriaOr: true,
}).extend({ attributes: ObjectFields.default({}) });
export type ConstraintDraft = z.infer<typeof ConstraintDraft>;

/** One for each criterion: whether it holds for the object, or why it cannot be saved. */
const Findings = z.array(z.object({ holds: z.boolean(), problem: z.string().optional() }));

export const ConstraintTrial = z.object({
  matches: z.boolean(),
  criteriaAnd: Findings,
  criteriaOr: Findings,
});
export type ConstraintTrial = z.infer<typeof ConstraintTrial>;

const Described = z.object({ name: z.string(), description: z.string() });

/** All that a constraint may say, for an editor to offer. */
export const ConstraintLanguage = z.object({
  objectTypes: z.array(
    Described.extend({ fields: z.array(Described.extend({ list: z.boolean() })) }),
  ),
  operators: z.array(Described.extend({ takesPattern: z.boolean() })),
  actions: z.array(PermissionAction),
});
export type ConstraintLanguage = z.infer<typeof ConstraintLanguage>;

const TemplateVariable = z.object({
  name: line(1, 256),
  description: text(0, 4096).default(''),
  required: z.boolean().default(true),
  default: line(0, 256).optional(),
});

/** Its texts and values may hold `{{VARIABLE}}`. */
const TemplateConstraint = z.object({
  name: line(1, 256),
  description: text(1, 256),
  objectType: line(1, 256),
  criteriaAnd: Criteria,
  criteriaOr: Criteria,
  groupPermissions: z
    .array(z.object({ action: PermissionAction, type: PermissionType }))
    .min(1)
    .max(8),
});

/** In the form of a template file, so that it can be edited and imported. */
export const ConstraintTemplate = z.object({
  metadata: Described,
  variables: z.array(TemplateVariable),
  constraints: z.array(TemplateConstraint),
});
export type ConstraintTemplate = z.infer<typeof ConstraintTemplate>;

export const ConstraintTemplateList = z.object({ Items: z.array(ConstraintTemplate) });
export type ConstraintTemplateList = z.infer<typeof ConstraintTemplateList>;

const VariableValues = z.object({ ROLE_NAME: Name }).catchall(line(0, 256));
const TemplateLabel = z.object({ name: line(0, 256).optional() }).optional();

export const ImportTemplate = z.union([
  z.object({
    variableValues: VariableValues,
    variables: z.array(TemplateVariable).max(100).default([]),
    constraints: z.array(TemplateConstraint).min(1).max(1000),
    /** Two names for one thing. */
    metadata: TemplateLabel,
    template: TemplateLabel,
    templateName: z.never().optional(),
  }),
  z.object({
    variableValues: VariableValues,
    templateName: line(1, 256),
    constraints: z.never({ error: 'cannot be given together with templateName' }).optional(),
  }),
]);
export type ImportTemplate = z.infer<typeof ImportTemplate>;

export const TemplatePreview = z.object({
  constraints: z.array(
    Constraint.omit({ constraintId: true, dateCreated: true, dateModified: true }),
  ),
});
export type TemplatePreview = z.infer<typeof TemplatePreview>;

export const TemplateImported = Operation.extend({
  constraintsCreated: z.int(),
  constraintIds: z.array(z.string()),
});
export type TemplateImported = z.infer<typeof TemplateImported>;
