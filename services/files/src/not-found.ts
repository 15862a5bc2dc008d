import type { AssetRef } from '@vams/contracts';
import { VamsError } from '@vams/platform';

export function databaseNotFound(id: string): VamsError {
  return new VamsError('notFound', 'DATABASE_NOT_FOUND', `Database "${id}" does not exist`);
}

/** AWS's client takes the word "database" in this message to mean that the database is missing. */
export function assetNotFound({ databaseId, assetId }: AssetRef): VamsError {
  const message = `Asset "${assetId}" does not exist in "${databaseId}"`;
  return new VamsError('notFound', 'ASSET_NOT_FOUND', message);
}
