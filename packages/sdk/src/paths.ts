import type { AssetParams, JobParams } from '@vams/api';
import { VamsError } from './errors.js';

/** A URL drops `.` and `..` however they are escaped, and would lead to another route. */
export function segment(name: string): string {
  if (/^\.{0,2}$/.test(name) || !name.isWellFormed()) {
    throw new VamsError('INVALID_ARGUMENT', `"${name}" cannot be an ID or part of a path`);
  }
  return encodeURIComponent(name);
}

export function databasePath(databaseId: string): string {
  return `/database/${segment(databaseId)}`;
}

export function assetPath({ databaseId, assetId }: AssetParams): string {
  return `${databasePath(databaseId)}/assets/${segment(assetId)}`;
}

export function jobPath({ databaseId, jobId }: JobParams): string {
  return `${databasePath(databaseId)}/jobs/${segment(jobId)}`;
}
