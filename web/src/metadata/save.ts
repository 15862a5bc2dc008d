import { type MetadataOutcome, VamsApiError } from '@vams/sdk';
import { api } from '../api/session.ts';
import type { Field, Owner } from './fields.ts';

/** Writes the difference in one request, so that others' changes to other keys are kept. */
export async function saveFields(owner: Owner, before: Field[], after: Field[]): Promise<void> {
  const stored = new Map(before.map(({ key, value }) => [key, value]));
  const kept = new Set(after.flatMap(({ key, value }) => (value === undefined ? [] : key)));
  const removed = before.flatMap(({ key, value }) =>
    value === undefined || kept.has(key) ? [] : key,
  );
  const types = new Map(before.map(({ key, type }) => [key, type]));
  const changed = after
    .filter(
      ({ key, type, value }) =>
        kept.has(key) && (value !== stored.get(key) || type !== types.get(key)),
    )
    .map(({ key, type, value = '' }) => ({
      metadataKey: key,
      metadataValue: value,
      metadataValueType: type,
    }));

  if (removed.length === 0) {
    if (changed.length > 0) await api.metadata.set(owner, { metadata: changed });
  } else if (changed.length === 0) {
    await api.metadata.delete(owner, removed);
  } else {
    const touched = new Set([...removed, ...changed.map(({ metadataKey }) => metadataKey)]);
    const { metadata: current } = await api.metadata.list(owner, { pageSize: 500 });
    const others = current.filter(({ metadataKey }) => !touched.has(metadataKey));
    await api.metadata.set(owner, { metadata: [...others, ...changed], updateType: 'replace_all' });
  }
}

/** The reasons for a refused write, by key. */
export function faultsOf(error: unknown): Map<string, string> {
  const body = error instanceof VamsApiError ? (error.body as Partial<MetadataOutcome>) : undefined;
  return new Map(body?.failedItems?.map((item) => [item.key, item.error]));
}
