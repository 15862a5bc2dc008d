import { hash } from 'node:crypto';
import type { AssetFile } from '@vams/contracts';
import type { SourceFile } from '../parts/staging.js';
import { extensionOf } from './kinds/index.js';
import type { Siblings } from './siblings.js';

/** It rises when previews have become so much better that they are worth making again. */
const PREVIEW_VERSION = 1;

/** The other files that went into a preview, or would have had they been there. */
export interface Needs {
  asked: string[];
  listed: boolean;
}

export const NO_NEEDS: Needs = { asked: [], listed: false };

/** Stands for all that a preview depends on, so it is both a cache key and a test of being current. */
export function basisOf(file: SourceFile, siblings: Siblings, { asked, listed }: Needs): string {
  const identity: unknown[] = [PREVIEW_VERSION, extensionOf(file.path), file.blob.sha256];
  if (asked.length === 0 && !listed) return hash('sha256', JSON.stringify(identity));
  identity.push(
    file.path,
    asked.map((path) => siblings.find(path)?.blob.sha256),
    listed && siblings.pathsDigest,
  );
  return JSON.stringify({ asked, listed, digest: hash('sha256', JSON.stringify(identity)) });
}

export function isCurrent(file: AssetFile, siblings: Siblings): boolean {
  const { previewBasis: basis } = file;
  const needs = basis?.startsWith('{') ? (JSON.parse(basis) as Needs) : NO_NEEDS;
  return basis === basisOf(file, siblings, needs);
}
