import type * as wire from '@vams/api';
import type {
  AssetRef,
  ListedMetadataItem,
  ListMetadataResponse,
  MetadataOwner,
  MetadataRejection,
  NewMetadataItem,
} from '@vams/contracts';
import { withoutAssetId } from './files-requests.js';

const MAX_NAMED_IN_MESSAGE = 10;

export function fileOwner(asset: AssetRef, target: wire.FileMetadataTarget): MetadataOwner {
  const path = withoutAssetId(asset, target.filePath);
  return { file: { asset, path, attributes: target.type === 'attribute' } };
}

export function fromMetadataItems({ metadata }: wire.SetMetadata): NewMetadataItem[] {
  return metadata.map((item) => ({
    name: item.metadataKey,
    value: item.metadataValue,
    type: item.metadataValueType,
  }));
}

export function toMetadataList(list: ListMetadataResponse): wire.MetadataList {
  return {
    metadata: list.items.map(toMetadataItem),
    missingRequiredKeys: list.missing,
    restrictMetadataOutsideSchemas: list.restricted,
    NextToken: list.nextToken,
    message: 'Success',
  };
}

/** AWS's client shows only the message of a refusal, so that repeats the first failures. */
export function toMetadataOutcome(
  keys: string[],
  rejections: MetadataRejection[],
  done: 'saved' | 'deleted',
): wire.MetadataOutcome {
  const failedItems = [...Map.groupBy(rejections, ({ name }) => name)].map(([key, same]) => ({
    key,
    error: same.map(({ reason }) => reason).join('. '),
  }));
  const success = failedItems.length === 0;
  const named = failedItems
    .slice(0, MAX_NAMED_IN_MESSAGE)
    .map(({ key, error }) => `"${key}": ${error}`);
  if (failedItems.length > named.length)
    named.push(`and ${failedItems.length - named.length} more`);
  return {
    success,
    totalItems: keys.length,
    successCount: success ? keys.length : 0,
    failureCount: failedItems.length,
    successfulItems: success ? keys : [],
    failedItems,
    message: success ? `Metadata ${done} successfully` : `Nothing was ${done}. ${named.join('; ')}`,
    timestamp: new Date().toISOString(),
  };
}

export function unlessEmpty(list: string[]): string[] | undefined {
  return list.length > 0 ? list : undefined;
}

function toMetadataItem({ name, value, type, field }: ListedMetadataItem): wire.MetadataItem {
  return {
    metadataKey: name,
    metadataValue: value,
    metadataValueType: type,
    ...(field && {
      metadataSchemaField: true,
      metadataSchemaRequired: field.required,
      metadataSchemaSequence: field.sequence,
      metadataSchemaDefaultValue: field.defaultValue,
      metadataSchemaDependsOn: unlessEmpty(field.dependsOn),
      metadataSchemaControlledListKeys: unlessEmpty(field.choices),
    }),
  };
}
