import {
  type AssetVersion,
  AssetVersionService,
  type CreateAssetVersionRequest,
  type CreateAssetVersionResponse,
  type GetAssetVersionRequest,
  type GetAssetVersionResponse,
  type ListAssetVersionsRequest,
  type ListAssetVersionsResponse,
  type RevertAssetRequest,
  type RevertAssetResponse,
  type SetAssetVersionArchivedRequest,
  type SetAssetVersionArchivedResponse,
  type UpdateAssetVersionRequest,
  type UpdateAssetVersionResponse,
} from '@vams/contracts';
import { readPageToken, Serves, Store, toPage, VamsError } from '@vams/platform';
import { z } from 'zod';
import { action } from '../assets/action.js';
import { toAssetVersion } from '../assets/asset-queries.js';
import { type AssetRow, findAsset, lockAsset, type Tx } from '../assets/asset-rows.js';
import type { AssetVersion as VersionRow, PrismaClient } from '../generated/client.js';
import { filesChanged } from '../previews/changed-files.js';
import { readContents } from './contents.js';
import { restoreFiles, restoreMetadata } from './restore.js';
import { addVersion, recordChosenFiles, recordCurrentFiles, recordMetadata } from './snapshot.js';

@Serves(AssetVersionService)
export class AssetVersions implements AssetVersionService {
  constructor(private readonly store: Store<PrismaClient>) {}

  createAssetVersion(request: CreateAssetVersionRequest): Promise<CreateAssetVersionResponse> {
    const { actor, asset, files } = request;
    return this.store.change(async (tx, emit) => {
      const version = await addVersion(tx, (await lockAsset(tx, asset)).key, request);
      let skippedPaths: string[] = [];
      if (files.length > 0) skippedPaths = await recordChosenFiles(tx, version, files);
      else await recordCurrentFiles(tx, version);
      await recordMetadata(tx, version);
      emit(action(actor, 'asset_version_created', { ...asset, version: version.number }));
      return { number: version.number, skippedPaths };
    });
  }

  revertAsset({
    actor,
    number,
    revertMetadata,
    ...request
  }: RevertAssetRequest): Promise<RevertAssetResponse> {
    const { comment = `Reverted to version ${number}` } = request;
    return this.store.change(async (tx, emit) => {
      const asset = await lockAsset(tx, request.asset);
      await findVersion(tx, asset, number);
      const skippedPaths = await restoreFiles(tx, asset, number, actor.userId);
      if (revertMetadata) await restoreMetadata(tx, { assetKey: asset.key, number });
      const version = await addVersion(tx, asset.key, { actor, comment });
      await recordCurrentFiles(tx, version);
      await recordMetadata(tx, version);
      const details = { version: version.number, revertedTo: number, revertMetadata };
      emit(action(actor, 'asset_version_reverted', { ...request.asset, ...details }));
      emit(filesChanged([asset]));
      return { number: version.number, skippedPaths };
    });
  }

  async listAssetVersions(request: ListAssetVersionsRequest): Promise<ListAssetVersionsResponse> {
    const { includeArchived, page } = request;
    const { prisma } = this.store;
    const asset = await findAsset(prisma, request.asset);
    const before = readPageToken(page, z.int32()) ?? asset.version + 1;
    const found = await prisma.$queryRaw<(VersionRow & { fileCount: number })[]>`
      SELECT number, comment, alias, description, archived, created_by AS "createdBy",
        created_at AS "createdAt",
        (SELECT count(*)::int FROM asset_version_files
         WHERE asset_key = version.asset_key AND number = version.number) AS "fileCount"
      FROM asset_versions version
      WHERE asset_key = ${asset.key} AND number < ${before} AND (NOT archived OR ${includeArchived})
      ORDER BY number DESC LIMIT ${page.size + 1}`;
    const { rows, nextToken } = toPage(found, page, ({ number }) => number);
    const versions = rows.map(({ fileCount, ...row }) => ({
      version: toAssetVersion(row),
      current: row.number === asset.version,
      fileCount,
    }));
    return { versions, nextToken };
  }

  async getAssetVersion({
    number,
    ...request
  }: GetAssetVersionRequest): Promise<GetAssetVersionResponse> {
    const { prisma } = this.store;
    const asset = await findAsset(prisma, request.asset);
    const version = await findVersion(prisma, asset, number);
    return { version, ...(await readContents(prisma, { assetKey: asset.key, number })) };
  }

  updateAssetVersion(request: UpdateAssetVersionRequest): Promise<UpdateAssetVersionResponse> {
    const { actor, number, comment, alias } = request;
    return this.store.change(async (tx, emit) => {
      const asset = await lockAsset(tx, request.asset);
      await findVersion(tx, asset, number);
      const changes = { comment, alias: alias === '' ? null : alias };
      await tx.assetVersion.updateMany({ where: { assetKey: asset.key, number }, data: changes });
      emit(action(actor, 'asset_version_updated', { ...request.asset, version: number, changes }));
      return {};
    });
  }

  setAssetVersionArchived(
    request: SetAssetVersionArchivedRequest,
  ): Promise<SetAssetVersionArchivedResponse> {
    const { actor, number, archived } = request;
    return this.store.change(async (tx, emit) => {
      const asset = await lockAsset(tx, request.asset);
      if ((await findVersion(tx, asset, number)).archived === archived) {
        throw archived
          ? new VamsError('invalid', 'VERSION_ARCHIVED', `Version ${number} is already archived`)
          : new VamsError('invalid', 'VERSION_NOT_ARCHIVED', `Version ${number} is not archived`);
      }
      if (number === asset.version) {
        const message = `Version ${number} is the current one, and cannot be archived`;
        throw new VamsError('invalid', 'VERSION_IS_CURRENT', message);
      }
      await tx.assetVersion.updateMany({
        where: { assetKey: asset.key, number },
        data: { archived },
      });
      const type = archived ? 'asset_version_archived' : 'asset_version_unarchived';
      emit(action(actor, type, { ...request.asset, version: number }));
      return {};
    });
  }
}

async function findVersion(tx: Tx, asset: AssetRow, number: number): Promise<AssetVersion> {
  const row = await tx.assetVersion.findFirst({ where: { assetKey: asset.key, number } });
  if (row) return toAssetVersion(row);
  const message = `Asset "${asset.assetId}" has no version "${number}"`;
  throw new VamsError('notFound', 'VERSION_NOT_FOUND', message);
}
