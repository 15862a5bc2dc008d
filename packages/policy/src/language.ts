import { OPERATORS } from './operators.js';
import { ACTIONS, type Action, OBJECT_FIELDS, type ObjectType } from './vocabulary.js';

const TYPES: Record<ObjectType, string> = {
  api: 'A route of the REST API. The action is the HTTP method',
  web: 'A page of the web application, which is shown to those who may GET it',
  database: 'A database and its metadata, but not its assets',
  asset: 'An asset with its files, versions, links and metadata',
  tag: 'A tag',
  tagType: 'A type of tags',
  role: 'A role',
  userRole: 'The assignment of a role to a user',
  metadataSchema: 'A metadata schema',
  pipeline: "A pipeline of AWS's VAMS. It is accepted in imported policies, and has no effect",
  workflow: "A workflow of AWS's VAMS. It is accepted in imported policies, and has no effect",
  job: 'A job and its results. Everyone may read and cancel their own',
};

const FIELDS: Record<(typeof OBJECT_FIELDS)[ObjectType][number], string> = {
  route__path: 'The path, without /api or /app in front and without a query',
  databaseId: 'The ID of the database',
  assetName: 'The name of the asset',
  assetType: 'The extension of its only file, such as .glb, or else unknown, folder or none',
  tags: 'The tags that the asset carries',
  tagName: 'The name of the tag',
  tagTypeName: 'The name of the tag type',
  roleName: 'The name of the role',
  userId: 'The user who holds the role',
  metadataSchemaName: 'The name of the schema',
  metadataSchemaEntityType: 'What the schema applies to, such as assetMetadata',
  pipelineId: 'The ID of the pipeline',
  pipelineType: 'The type of the pipeline',
  pipelineExecutionType: 'How the pipeline is run',
  workflowId: 'The ID of the workflow',
  jobType: 'The type of the job, such as bom-assembly',
  submittedBy: 'The user who submitted the job',
};

interface Described {
  name: string;
  description: string;
}

export interface Language {
  objectTypes: (Described & { fields: (Described & { list: boolean })[] })[];
  operators: (Described & { takesPattern: boolean })[];
  actions: Action[];
}

/** All that a constraint may say, in words for its author. */
export function describeLanguage(): Language {
  return {
    objectTypes: Object.entries(OBJECT_FIELDS).map(([type, fields]) => ({
      name: type,
      description: TYPES[type as ObjectType],
      fields: fields.map((name) => ({ name, description: FIELDS[name], list: name === 'tags' })),
    })),
    operators: [...OPERATORS].map(([name, { description, ends }]) => ({
      name,
      description,
      takesPattern: ends !== undefined,
    })),
    actions: [...ACTIONS],
  };
}
