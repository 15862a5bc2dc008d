import type { SchemaField } from '@vams/contracts';
import type { Tx } from '../assets/asset-rows.js';
import type { Rules } from './enforcement.js';
import type { Scope } from './owners.js';

export const GLOBAL = 'GLOBAL';

/** Where schemas share a field, a database's own holds over a global one, and then the older. */
export async function findRules(
  tx: Tx,
  { entityType, databaseIds, extension = '' }: Scope,
): Promise<Rules> {
  const schemas = await tx.$queryRaw<{ fields: SchemaField[]; restricted: boolean }[]>`
    SELECT fields, EXISTS (
      SELECT FROM databases WHERE id = ANY (${databaseIds}::text[]) AND restrict_metadata_to_schemas
    ) AS restricted
    FROM metadata_schemas
    WHERE database_id = ANY (${[GLOBAL, ...databaseIds]}::text[]) AND entity_type = ${entityType}
      AND enabled AND (extensions = '{}' OR ${extension} = ANY (extensions))
    ORDER BY database_id = ${GLOBAL}, created_at, id`;
  const fields = new Map<string, SchemaField>();
  for (const field of schemas.flatMap((schema) => schema.fields)) {
    if (!fields.has(field.name)) fields.set(field.name, field);
  }
  const restricted = schemas[0]?.restricted ?? false;
  return { fields, restricted, stringsOnly: entityType === 'fileAttribute' };
}
