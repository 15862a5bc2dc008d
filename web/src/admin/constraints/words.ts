import type { ConstraintLanguage, PermissionAction } from '@vams/sdk';

export const ACTIONS: PermissionAction[] = ['GET', 'POST', 'PUT', 'DELETE'];

const TYPES: Record<string, string> = {
  api: 'API route',
  web: 'Page',
  tagType: 'Tag type',
  userRole: 'Role assignment',
  metadataSchema: 'Metadata schema',
};

type Meanings = Partial<Record<PermissionAction, string>>;

const USUAL_MEANINGS = { GET: 'Read', POST: 'Create', PUT: 'Change', DELETE: 'Delete' };

const MEANINGS: Record<string, Meanings> = {
  api: {},
  web: { GET: 'Open' },
  asset: {
    GET: 'Read, download',
    POST: 'Files, versions',
    PUT: 'Create, edit',
    DELETE: 'Archive, delete',
  },
  job: { GET: 'Read', DELETE: 'Cancel' },
  metadataSchema: { GET: 'Read', POST: 'Create, change', DELETE: 'Delete' },
  userRole: { GET: 'Read', POST: 'Assign', PUT: 'Replace', DELETE: 'Remove' },
};

export function typeLabel(objectType: string): string {
  return TYPES[objectType] ?? objectType.charAt(0).toUpperCase() + objectType.slice(1);
}

export function typeOptions(
  language: ConstraintLanguage | undefined,
): { value: string; label: string }[] {
  return language?.objectTypes.map(({ name }) => ({ value: name, label: typeLabel(name) })) ?? [];
}

export function operatorLabel(operator: string): string {
  return operator.replaceAll('_', ' ');
}

/** What an action amounts to on that type, if there is more to say than its name. */
export function meaningOf(objectType: string, action: PermissionAction): string | undefined {
  return (MEANINGS[objectType] ?? USUAL_MEANINGS)[action];
}
