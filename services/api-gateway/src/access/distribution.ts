import type { Asset } from '@vams/contracts';
import { type ErrorKind, VamsError } from '@vams/platform';
import type { Permit } from './permit.js';

/** Refuses, on the record, to let the bytes of an asset out unless it is distributable. */
export function requireDistributable(
  permit: Permit,
  { databaseId, assetId, distributable }: Asset,
  kind: ErrorKind = 'forbidden',
): void {
  if (distributable) return;
  const reason = `Asset "${assetId}" is not distributable`;
  const { code } = permit.refusal(`asset:${databaseId}/${assetId}`, 'NOT_DISTRIBUTABLE', reason);
  throw new VamsError(kind, code, reason);
}
