import { ACTIONS, type Action, type ObjectType, OBJECT_FIELDS } from '../vocabulary.js';
import type { TemplateConstraint } from './template.js';

/** Allows the actions on the objects whose first field matches one of the patterns as a whole. */
export function allow(
  name: string,
  description: string,
  objectType: ObjectType,
  actions: readonly Action[],
  patterns: string[],
): TemplateConstraint {
  const [field] = OBJECT_FIELDS[objectType];
  const any = patterns.map((pattern) => ({ field, operator: 'equals', values: [pattern] }));
  return {
    name: `{{ROLE_NAME}}-${name}`,
    description,
    objectType,
    condition: { all: [], any },
    permissions: actions.map((action) => ({ action, deny: false })),
  };
}

export const ANY = ['.*'];

/** Each path, and whatever lies under it. */
export function under(...paths: string[]): string[] {
  return paths.map((path) => `${path}|${path}/.*`);
}

/** What every role needs to find and read things, in the application and through the API. */
export const BASICS = [
  allow(
    'read-routes',
    'The routes that read the catalogue',
    'api',
    ['GET'],
    under(
      '/asset-links',
      '/assets',
      '/buckets',
      '/database',
      '/jobs',
      '/metadataschema',
      '/search',
      '/secure-config',
      '/tag-types',
      '/tags',
    ),
  ),
  allow('search-routes', 'The routes that search', 'api', ['POST'], under('/search')),
  allow('key-routes', "The routes for one's own API keys", 'api', ACTIONS, under('/auth/api-keys')),
  allow(
    'pages',
    'The pages that are not for administrators',
    'web',
    ['GET'],
    under('/api-keys', '/assets', '/databases', '/jobs', '/search'),
  ),
  allow('tags', 'Read every tag', 'tag', ['GET'], ANY),
  allow('tag-types', 'Read every tag type', 'tagType', ['GET'], ANY),
];
