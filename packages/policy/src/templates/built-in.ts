import { ACTIONS } from '../vocabulary.js';
import { allow, ANY, BASICS, under } from './grants.js';
import type { Template, Variable } from './template.js';

const required = (name: string, description: string): Variable => ({
  name,
  description,
  required: true,
});
const ROLE_NAME = required('ROLE_NAME', 'The role that gets the constraints');
const DATABASE_ID = required('DATABASE_ID', 'The database that the role is for');
const TAG_VALUE = required('TAG_VALUE', 'The tag that marks the assets');

const OWN = ['{{DATABASE_ID}}'];

const READ_DATABASE = allow('database', 'Read {{DATABASE_ID}}', 'database', ['GET'], OWN);
const ALL_ON_ASSETS = allow('assets', 'Work on assets in {{DATABASE_ID}}', 'asset', ACTIONS, OWN);
const READ_SCHEMAS = allow(
  'schemas',
  'Read the schemas that apply in {{DATABASE_ID}}',
  'metadataSchema',
  ['GET'],
  [...OWN, 'GLOBAL'],
);

const globalReadOnly: Template = {
  name: 'global-readonly',
  description: 'Read and search every database',
  variables: [ROLE_NAME],
  constraints: [
    ...BASICS,
    allow('databases', 'Read every database', 'database', ['GET'], ANY),
    allow('assets', 'Read every asset', 'asset', ['GET'], ANY),
    allow('schemas', 'Read every schema', 'metadataSchema', ['GET'], ANY),
  ],
};

const databaseReadOnly: Template = {
  name: 'database-readonly',
  description: 'Read and search one database',
  variables: [ROLE_NAME, DATABASE_ID],
  constraints: [
    ...BASICS,
    READ_DATABASE,
    allow('assets', 'Read assets in {{DATABASE_ID}}', 'asset', ['GET'], OWN),
    READ_SCHEMAS,
  ],
};

const databaseUser: Template = {
  name: 'database-user',
  description: 'Create, change and archive the assets of one database, but delete none for good',
  variables: [ROLE_NAME, DATABASE_ID],
  constraints: [
    ...BASICS,
    allow(
      'write-routes',
      'The routes that create and change things',
      'api',
      ['POST', 'PUT'],
      under('/asset-links', '/assets', '/database'),
    ),
    allow('upload-routes', 'The routes that upload', 'api', ACTIONS, under('/uploads')),
    // Matched whole, or an asset with the ID "archiveAsset" could be deleted.
    allow(
      'removal-routes',
      'The routes that archive, cancel a job, or remove a link or metadata',
      'api',
      ['DELETE'],
      [
        '/database/[^/]+/assets/[^/]+/(archiveAsset|archiveFile|metadata|metadata/file)',
        '/database/[^/]+/jobs/[^/]+',
        '/asset-links/.*',
      ],
    ),
    READ_DATABASE,
    ALL_ON_ASSETS,
    READ_SCHEMAS,
  ],
};

const databaseAdmin: Template = {
  name: 'database-admin',
  description: 'Manage one database, with its assets and schemas',
  variables: [ROLE_NAME, DATABASE_ID],
  constraints: [
    ...BASICS,
    allow(
      'write-routes',
      'The routes that create, change and delete things',
      'api',
      ACTIONS,
      under('/asset-links', '/assets', '/database', '/metadataschema', '/uploads'),
    ),
    allow('schema-page', 'The page for schemas', 'web', ['GET'], under('/admin/schemas')),
    allow('database', 'Manage {{DATABASE_ID}}', 'database', ['GET', 'PUT', 'DELETE'], OWN),
    ALL_ON_ASSETS,
    READ_SCHEMAS,
    allow('own-schemas', 'Manage the schemas of {{DATABASE_ID}}', 'metadataSchema', ACTIONS, OWN),
  ],
};

const denyTaggedAssets: Template = {
  name: 'deny-tagged-assets',
  description: 'Forbid any change to the assets that carry a tag, whatever else is allowed',
  variables: [ROLE_NAME, TAG_VALUE],
  constraints: [
    {
      name: '{{ROLE_NAME}}-deny-{{TAG_VALUE}}',
      description: 'No changes to assets tagged {{TAG_VALUE}}',
      objectType: 'asset',
      condition: {
        all: [{ field: 'tags', operator: 'is_one_of', values: ['{{TAG_VALUE}}'] }],
        any: [],
      },
      permissions: (['PUT', 'POST', 'DELETE'] as const).map((action) => ({ action, deny: true })),
    },
  ],
};

export const TEMPLATES: ReadonlyMap<string, Template> = new Map(
  [globalReadOnly, databaseReadOnly, databaseUser, databaseAdmin, denyTaggedAssets].map(
    (template) => [template.name, template],
  ),
);
