import type { MetadataFile, MetadataOwner } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { findAsset, lockAsset, type Tx } from '../assets/asset-rows.js';
import { requireDatabase } from '../databases/database-rows.js';
import { extensionOf, toFilePath } from '../files/paths.js';
import { findLink, lockLink } from '../links/link-rows.js';

/** What decides which schemas apply. */
export interface Scope {
  entityType: string;
  /** A link is in the databases of both its ends. */
  databaseIds: string[];
  extension?: string;
}

/** The columns of `metadata` that say whose a row is. */
export interface OwnerColumns {
  databaseId?: string;
  assetKey?: bigint;
  fileKey?: bigint;
  linkId?: string;
  kind: 'metadata' | 'attribute';
}

export interface Owner extends Scope {
  columns: OwnerColumns;
}

/** To write, it takes the lock by which changes to the owner take turns. */
export async function findOwner(tx: Tx, ref: MetadataOwner, to: 'read' | 'write'): Promise<Owner> {
  const kind = 'metadata';
  if (ref.file) return findFile(tx, ref.file, to);
  if (ref.asset) {
    const { key, databaseId } = await (to === 'write' ? lockAsset : findAsset)(tx, ref.asset);
    return {
      entityType: 'assetMetadata',
      databaseIds: [databaseId],
      columns: { assetKey: key, kind },
    };
  }
  if (ref.linkId) {
    const link = await (to === 'write' ? lockLink : findLink)(tx, ref.linkId);
    const databaseIds = [link.from.databaseId, link.to.databaseId];
    return { entityType: 'assetLinkMetadata', databaseIds, columns: { linkId: ref.linkId, kind } };
  }
  const databaseId = ref.databaseId!;
  if (to === 'write')
    await tx.$executeRaw`SELECT FROM databases WHERE id = ${databaseId} FOR NO KEY UPDATE`;
  await requireDatabase(tx, databaseId);
  return {
    entityType: 'databaseMetadata',
    databaseIds: [databaseId],
    columns: { databaseId, kind },
  };
}

export function kindOf(file: MetadataFile | undefined): OwnerColumns['kind'] {
  return file?.attributes ? 'attribute' : 'metadata';
}

async function findFile(tx: Tx, ref: MetadataFile, to: 'read' | 'write'): Promise<Owner> {
  const path = toFilePath(ref.path);
  const asset = await (to === 'write' ? lockAsset : findAsset)(tx, ref.asset);
  const file = await tx.file.findFirst({ where: { assetKey: asset.key, area: 'content', path } });
  if (!file) throw new VamsError('notFound', 'FILE_NOT_FOUND', `The file "${path}" does not exist`);
  if (file.archivedAt && to === 'write') {
    throw new VamsError('invalid', 'FILE_ARCHIVED', `The file "${path}" is archived`);
  }
  return {
    entityType: ref.attributes ? 'fileAttribute' : 'fileMetadata',
    databaseIds: [asset.databaseId],
    extension: extensionOf(path),
    columns: { fileKey: file.key, kind: kindOf(ref) },
  };
}
