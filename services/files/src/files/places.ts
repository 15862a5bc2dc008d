import { VamsError } from '@vams/platform';
import { z } from 'zod';
import { Prisma } from '../generated/client.js';
import { respell, toFilePath } from './paths.js';

/** What a typed path can stand for. Without a slash at its end, it is a file's or a folder's. */
export interface Place {
  file?: string;
  folder: string;
}

export function toPlace(typed: string): Place {
  const path = respell(typed);
  if (path === '/') return { folder: path };
  if (path !== '//' && path.endsWith('/')) return { folder: `${toFilePath(path.slice(0, -1))}/` };
  const file = toFilePath(typed);
  return { file, folder: `${file}/` };
}

/** The condition for a folder's own row and all below it. "0" is the character after "/". */
export function within(folder: string): Prisma.Sql {
  return Prisma.sql`files.path >= ${folder} AND files.path < ${`${folder.slice(0, -1)}0`}`;
}

/** Text in a page token, which a forger may have filled with what no query can carry. */
export const TokenText = z.string().refine((text) => text.isWellFormed());

export function fileNotFound(path: string, kind: 'notFound' | 'invalid' = 'notFound'): VamsError {
  const noun = path.endsWith('/') ? 'folder' : 'file';
  return new VamsError(kind, 'FILE_NOT_FOUND', `The ${noun} "${path}" does not exist`);
}

export function versionNotFound(path: string, versionId: string): VamsError {
  return new VamsError('notFound', 'VERSION_NOT_FOUND', `"${path}" has no version "${versionId}"`);
}

export function previewNotFound(assetId: string): VamsError {
  return new VamsError('notFound', 'PREVIEW_NOT_FOUND', `Asset "${assetId}" has no preview`);
}
