import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import {
  type Asset,
  type AssetCreated,
  type AssetList,
  AssetParams,
  CreateAsset,
  DatabaseParams,
  PageQuery,
} from '@vams/api';
import { AssetService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import { newAssetObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { toAsset } from '../dialects/catalogue.js';
import { toPageRequest } from '../dialects/common.js';

@Controller()
export class AssetsController {
  constructor(
    @Calling(AssetService) private readonly assets: AssetService,
    private readonly lookups: Lookups,
  ) {}

  @Post('assets')
  @HttpCode(200)
  @Needs('asset', 'PUT')
  async create(
    @Caller() permit: Permit,
    @Body({ schema: CreateAsset }) { assetName, isDistributable, ...fields }: CreateAsset,
  ): Promise<AssetCreated> {
    permit.require(newAssetObject(fields.databaseId, assetName, fields.tags));
    const { assetId } = await this.assets.createAsset({
      ...fields,
      actor: permit.actor,
      name: assetName,
      distributable: isDistributable,
      files: [],
    });
    return { assetId, message: 'Asset created successfully' };
  }

  @Get('assets')
  @Needs('asset', 'GET')
  listAll(
    @Caller() permit: Permit,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<AssetList> {
    return this.#list(permit, query);
  }

  @Get('database/:databaseId/assets')
  @Needs('asset', 'GET')
  list(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<AssetList> {
    return this.#list(permit, query, databaseId);
  }

  @Get('database/:databaseId/assets/:assetId')
  @Needs('asset', 'GET')
  async get(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) ref: AssetParams,
  ): Promise<Asset> {
    return toAsset(await this.lookups.asset(permit, ref));
  }

  async #list(permit: Permit, query: PageQuery, databaseId?: string): Promise<AssetList> {
    const request = { databaseId, filter: permit.readable('asset'), page: toPageRequest(query) };
    const { assets, nextToken } = await this.assets.listAssets(request);
    return { Items: assets.map(toAsset), NextToken: nextToken };
  }
}
