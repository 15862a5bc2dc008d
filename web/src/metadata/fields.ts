import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import {
  type MetadataEntityType,
  type MetadataItem,
  type MetadataSchema,
  VamsApiError,
} from '@vams/sdk';
import { api } from '../api/session.ts';

export type Owner = Parameters<typeof api.metadata.list>[0];

/** An item, or a schema's field that has none yet. */
export interface Field {
  key: string;
  /** Unknown for a required field of a schema that the user may not read. */
  type?: string;
  /** Absent if no item is stored. */
  value?: string;
  schema?: {
    required?: boolean;
    sequence?: number | null;
    choices?: string[] | null;
    dependsOn?: string[] | null;
    fallback?: string | null;
  };
}

export interface Sheet {
  fields: Field[];
  /** No key outside the schemas may be added. */
  restricted: boolean;
}

export function useSheet(
  owner: Owner,
  databaseIds: string[],
  assetVersionId?: string,
): UseQueryResult<Sheet> {
  return useQuery({
    queryKey: ['metadata', owner, databaseIds, assetVersionId],
    async queryFn() {
      const [list, schemas] = await Promise.all([
        api.metadata.list(owner, { assetVersionId, pageSize: 500 }),
        assetVersionId ? [] : schemasFor(owner, databaseIds),
      ]);
      const defined = schemas.flatMap(fromSchema);
      const listed = (field: Field): number => defined.findIndex(({ key }) => key === field.key);
      const candidates = [
        ...list.metadata.map(fromItem),
        ...defined,
        ...list.missingRequiredKeys.map((key): Field => ({ key, schema: { required: true } })),
      ];
      // An item that is older than its schema is edited as the type that it must become.
      const fields = [...Map.groupBy(candidates, ({ key }) => key).values()].map(
        ([first, definition]) => ({ ...first!, type: definition?.type ?? first!.type }),
      );
      return {
        fields: fields.toSorted((a, b) => place(a) - place(b) || listed(a) - listed(b)),
        restricted: list.restrictMetadataOutsideSchemas,
      };
    },
  });
}

export function entityTypeOf(owner: Owner): MetadataEntityType {
  if ('assetLinkId' in owner) return 'assetLinkMetadata';
  if ('filePath' in owner) return owner.type === 'attribute' ? 'fileAttribute' : 'fileMetadata';
  return 'assetId' in owner ? 'assetMetadata' : 'databaseMetadata';
}

/** Those that apply, in the order in which the server lets them define a key. */
async function schemasFor(owner: Owner, databaseIds: string[]): Promise<MetadataSchema[]> {
  const metadataEntityType = entityTypeOf(owner);
  const read = (databaseId: string): Promise<MetadataSchema[]> =>
    Array.fromAsync(api.metadataSchemas.all({ databaseId, metadataEntityType })).catch((error) => {
      if (error instanceof VamsApiError && error.status === 403) return [];
      throw error;
    });
  const found = await Promise.all([...new Set(databaseIds), 'GLOBAL'].map(read));
  const extension = 'filePath' in owner ? /\.[^./]+$/.exec(owner.filePath.toLowerCase())?.[0] : '';
  const order = (schema: MetadataSchema): string =>
    `${Number(schema.databaseId === 'GLOBAL')}${schema.dateCreated}`;
  return found
    .flat()
    .filter(({ enabled, fileKeyTypeRestriction: only }) => {
      return enabled && (!only || only.split(',').some((each) => each.trim() === extension));
    })
    .toSorted((a, b) => order(a).localeCompare(order(b)));
}

function fromItem(item: MetadataItem): Field {
  return {
    key: item.metadataKey,
    type: item.metadataValueType,
    value: item.metadataValue,
    schema: item.metadataSchemaField && {
      required: item.metadataSchemaRequired,
      sequence: item.metadataSchemaSequence,
      choices: item.metadataSchemaControlledListKeys,
      dependsOn: item.metadataSchemaDependsOn,
      fallback: item.metadataSchemaDefaultValue,
    },
  };
}

function fromSchema({ fields: { fields } }: MetadataSchema): Field[] {
  return fields.map((field) => ({
    key: field.metadataFieldKeyName,
    type: field.metadataFieldValueType,
    schema: {
      required: field.required,
      sequence: field.sequence,
      choices: field.controlledListKeys,
      dependsOn: field.dependsOnFieldKeyName,
      fallback: field.defaultMetadataFieldValue,
    },
  }));
}

/** Schemas' fields come first, by their sequence. */
function place({ schema }: Field): number {
  return schema ? (schema.sequence ?? 2 ** 31) : 2 ** 32;
}
