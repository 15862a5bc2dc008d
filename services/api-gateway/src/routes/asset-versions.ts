import { Body, Controller, Get, Param, Post, Put, Query } from '@nestjs/common';
import {
  AssetListQuery,
  AssetParams,
  AssetVersion,
  AssetVersionList,
  AssetVersionOperation,
  AssetVersionParams,
  CreateAssetVersion,
  RevertAssetVersion,
  UpdateAssetVersion,
} from '@vams/api';
import { type AssetRef, AssetVersionService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import { toAssetVersion, toVersionList, toVersionOperation } from '../dialects/asset-versions.js';
import { toPageRequest } from '../dialects/common.js';
import { Answers } from '../openapi/answers.js';

const DEFAULT_PAGE_SIZE = 1000;

@Controller('database/:databaseId/assets/:assetId')
export class AssetVersionsController {
  constructor(
    @Calling(AssetVersionService) private readonly versions: AssetVersionService,
    private readonly lookups: Lookups,
  ) {}

  @Post('createVersion')
  @Needs('asset', 'POST')
  @Answers("Record an asset's files and metadata as a new version", AssetVersionOperation)
  async create(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: CreateAssetVersion }) { comment, versionAlias, files }: CreateAssetVersion,
  ): Promise<AssetVersionOperation> {
    await this.lookups.asset(permit, asset);
    const created = await this.versions.createAssetVersion({
      actor: permit.actor,
      asset,
      comment,
      alias: versionAlias || undefined,
      files: (files ?? []).map(({ relativeKey: path, versionId }) => ({ path, versionId })),
    });
    return toVersionOperation('create', asset.assetId, created);
  }

  @Post('revertAssetVersion/:assetVersionId')
  @Needs('asset', 'POST')
  @Answers('Give an asset the files of an earlier version', AssetVersionOperation)
  async revert(
    @Caller() permit: Permit,
    @Param({ schema: AssetVersionParams }) params: AssetVersionParams,
    @Body({ schema: RevertAssetVersion }) { comment, revertMetadata }: RevertAssetVersion,
  ): Promise<AssetVersionOperation> {
    const created = await this.versions.revertAsset({
      actor: permit.actor,
      ...(await this.#admit(permit, params)),
      comment: comment || undefined,
      revertMetadata,
    });
    return toVersionOperation('revert', params.assetId, created);
  }

  @Get('getVersions')
  @Needs('asset', 'GET')
  @Answers("List an asset's versions, newest first", AssetVersionList)
  async list(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: AssetListQuery }) query: AssetListQuery,
  ): Promise<AssetVersionList> {
    await this.lookups.asset(permit, asset);
    const page = toPageRequest(query, DEFAULT_PAGE_SIZE);
    const request = { asset, includeArchived: query.showArchived, page };
    return toVersionList(await this.versions.listAssetVersions(request));
  }

  @Get('getVersion/:assetVersionId')
  @Needs('asset', 'GET')
  @Answers('Get an asset version, with its files and metadata', AssetVersion)
  async get(
    @Caller() permit: Permit,
    @Param({ schema: AssetVersionParams }) params: AssetVersionParams,
  ): Promise<AssetVersion> {
    const version = await this.#admit(permit, params);
    return toAssetVersion(params.assetId, await this.versions.getAssetVersion(version));
  }

  @Put('assetversions/:assetVersionId')
  @Needs('asset', 'PUT')
  @Answers("Change an asset version's comment or alias", AssetVersionOperation)
  async update(
    @Caller() permit: Permit,
    @Param({ schema: AssetVersionParams }) params: AssetVersionParams,
    @Body({ schema: UpdateAssetVersion }) { comment, versionAlias: alias }: UpdateAssetVersion,
  ): Promise<AssetVersionOperation> {
    const version = await this.#admit(permit, params);
    await this.versions.updateAssetVersion({ actor: permit.actor, ...version, comment, alias });
    return toVersionOperation('update', params.assetId, version);
  }

  @Post('assetversions/:assetVersionId/archive')
  @Needs('asset', 'POST')
  @Answers('Archive an asset version', AssetVersionOperation)
  archive(
    @Caller() permit: Permit,
    @Param({ schema: AssetVersionParams }) params: AssetVersionParams,
  ): Promise<AssetVersionOperation> {
    return this.#setArchived(permit, params, true);
  }

  @Post('assetversions/:assetVersionId/unarchive')
  @Needs('asset', 'POST')
  @Answers('Unarchive an asset version', AssetVersionOperation)
  unarchive(
    @Caller() permit: Permit,
    @Param({ schema: AssetVersionParams }) params: AssetVersionParams,
  ): Promise<AssetVersionOperation> {
    return this.#setArchived(permit, params, false);
  }

  async #setArchived(
    permit: Permit,
    params: AssetVersionParams,
    archived: boolean,
  ): Promise<AssetVersionOperation> {
    const version = await this.#admit(permit, params);
    await this.versions.setAssetVersionArchived({ actor: permit.actor, ...version, archived });
    return toVersionOperation(archived ? 'archive' : 'unarchive', params.assetId, version);
  }

  async #admit(
    permit: Permit,
    { assetVersionId, ...asset }: AssetVersionParams,
  ): Promise<{ asset: AssetRef; number: number }> {
    await this.lookups.asset(permit, asset);
    return { asset, number: Number(assetVersionId) };
  }
}
