export const ACTIONS = ['GET', 'PUT', 'POST', 'DELETE'] as const;
export type Action = (typeof ACTIONS)[number];

/** The fields that a criterion may test, by object type. */
export const OBJECT_FIELDS = {
  api: ['route__path'],
  web: ['route__path'],
  database: ['databaseId'],
  asset: ['databaseId', 'assetName', 'assetType', 'tags'],
  tag: ['tagName'],
  tagType: ['tagTypeName'],
  role: ['roleName'],
  userRole: ['roleName', 'userId'],
  metadataSchema: ['databaseId', 'metadataSchemaName', 'metadataSchemaEntityType'],
  pipeline: ['databaseId', 'pipelineId', 'pipelineType', 'pipelineExecutionType'],
  workflow: ['databaseId', 'workflowId'],
  job: ['databaseId', 'jobType', 'submittedBy'],
} as const;
export type ObjectType = keyof typeof OBJECT_FIELDS;

export interface Criterion {
  field: string;
  operator: string;
  /** Any one may match; under a negative operator, none may. */
  values: string[];
}

/** Holds when every criterion of `all` does, or one of `any`. An empty list never holds. */
export interface Condition {
  all: Criterion[];
  any: Criterion[];
}

export interface Rule {
  constraintId: string;
  objectType: string;
  action: string;
  deny: boolean;
  condition: Condition;
}

/** Passes the objects for which some `allow` holds and no `deny` does. */
export interface Filter {
  allow: Condition[];
  deny: Condition[];
}

/** An absent field and an empty list both count as the empty string. */
export type Attributes = Record<string, string | readonly string[] | undefined>;

export function isObjectType(name: string): name is ObjectType {
  return Object.hasOwn(OBJECT_FIELDS, name);
}

/** A criterion cannot be evaluated. The message says why. */
export class CriterionError extends Error {
  override name = 'CriterionError';
}
