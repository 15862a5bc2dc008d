import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import {
  ArchiveAsset,
  Asset,
  AssetCreated,
  AssetList,
  AssetListQuery,
  AssetOperation,
  AssetParams,
  AssetQuery,
  CreateAsset,
  DatabaseParams,
  DeleteAsset,
  UnarchiveAsset,
  UpdateAsset,
} from '@vams/api';
import { AssetService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import { assetObject, newAssetObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { toAsset } from '../dialects/catalogue.js';
import { operation, toPageRequest } from '../dialects/common.js';
import { Answers } from '../openapi/answers.js';

const ASSET = 'database/:databaseId/assets/:assetId';

@Controller()
export class AssetsController {
  constructor(
    @Calling(AssetService) private readonly assets: AssetService,
    private readonly lookups: Lookups,
  ) {}

  @Post('assets')
  @Needs('asset', 'PUT')
  @Answers('Create an asset', AssetCreated)
  async create(
    @Caller() permit: Permit,
    @Body({ schema: CreateAsset }) body: CreateAsset,
  ): Promise<AssetCreated> {
    const { databaseId, assetName: name, description, tags } = body;
    permit.require(newAssetObject(databaseId, name, tags));
    const { assetId } = await this.assets.createAsset({
      actor: permit.actor,
      databaseId,
      assetId: body.assetId,
      name,
      description,
      distributable: body.isDistributable,
      tags,
      requireTagTypes: true,
      files: [],
    });
    return { assetId, message: 'Asset created successfully' };
  }

  @Get('assets')
  @Needs('asset', 'GET')
  @Answers('List the assets of all databases', AssetList)
  listAll(
    @Caller() permit: Permit,
    @Query({ schema: AssetListQuery }) query: AssetListQuery,
  ): Promise<AssetList> {
    return this.#list(permit, query);
  }

  @Get('database/:databaseId/assets')
  @Needs('asset', 'GET')
  @Answers('List the assets of a database', AssetList)
  list(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Query({ schema: AssetListQuery }) query: AssetListQuery,
  ): Promise<AssetList> {
    return this.#list(permit, query, databaseId);
  }

  @Get(ASSET)
  @Needs('asset', 'GET')
  @Answers('Get an asset', Asset)
  async get(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: AssetQuery }) { showArchived }: AssetQuery,
  ): Promise<Asset> {
    const { details } = await this.assets.describeAsset({ asset, includeArchived: showArchived });
    permit.require(assetObject(details.asset));
    return toAsset(details);
  }

  @Put(ASSET)
  @Needs('asset', 'PUT')
  @Answers('Update an asset', AssetOperation)
  async update(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) ref: AssetParams,
    @Body({ schema: UpdateAsset })
    { assetName: name, description, isDistributable, tags }: UpdateAsset,
  ): Promise<AssetOperation> {
    const seen = await this.lookups.asset(permit, ref);
    // Nobody may move an asset to where their own rules would not let them change it.
    permit.require(assetObject({ ...seen, name: name ?? seen.name, tags: tags ?? seen.tags }));
    await this.assets.updateAsset({
      actor: permit.actor,
      seen,
      name,
      description,
      distributable: isDistributable,
      tags: tags && { names: tags },
    });
    return done('update', ref);
  }

  @Delete(`${ASSET}/archiveAsset`)
  @Needs('asset', 'DELETE')
  @Answers('Archive an asset', AssetOperation)
  async archive(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: ArchiveAsset }) { reason }: ArchiveAsset,
  ): Promise<AssetOperation> {
    await this.lookups.asset(permit, asset, { includeArchived: true });
    await this.assets.archiveAsset({ actor: permit.actor, asset, reason: reason || undefined });
    return done('archive', asset);
  }

  @Put(`${ASSET}/unarchiveAsset`)
  @Needs('asset', 'PUT')
  @Answers('Unarchive an asset', AssetOperation)
  async unarchive(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: UnarchiveAsset }) { reason }: UnarchiveAsset,
  ): Promise<AssetOperation> {
    await this.lookups.asset(permit, asset, { includeArchived: true });
    await this.assets.unarchiveAsset({ actor: permit.actor, asset, reason: reason || undefined });
    return done('unarchive', asset);
  }

  @Delete(`${ASSET}/deleteAsset`)
  @Needs('asset', 'DELETE')
  @Answers('Delete an asset for good', AssetOperation)
  async delete(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: DeleteAsset }) { reason }: DeleteAsset,
  ): Promise<AssetOperation> {
    await this.lookups.asset(permit, asset, { includeArchived: true });
    await this.assets.deleteAsset({ actor: permit.actor, asset, reason: reason || undefined });
    return done('delete', asset);
  }

  async #list(permit: Permit, query: AssetListQuery, databaseId?: string): Promise<AssetList> {
    const { assets, nextToken } = await this.assets.listAssets({
      databaseId,
      filter: permit.readable('asset'),
      page: toPageRequest(query),
      includeArchived: query.showArchived,
    });
    return { Items: assets.map(toAsset), NextToken: nextToken };
  }
}

function done(
  verb: 'update' | 'archive' | 'unarchive' | 'delete',
  { assetId }: AssetParams,
): AssetOperation {
  return { ...operation(verb, `Asset ${verb}d successfully`), assetId };
}
