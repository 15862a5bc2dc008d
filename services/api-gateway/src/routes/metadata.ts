import {
  Body,
  Controller,
  Delete,
  Get,
  Param,
  Post,
  Put,
  Query,
  UseInterceptors,
} from '@nestjs/common';
import {
  AssetParams,
  DatabaseParams,
  DeleteFileMetadata,
  DeleteMetadata,
  FileMetadataQuery,
  LinkParams,
  MetadataList,
  MetadataOutcome,
  MetadataQuery,
  PageQuery,
  SetFileMetadata,
  SetMetadata,
} from '@vams/api';
import { LinkService, MetadataService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import { PermittedMetadata } from '../access/permitted-metadata.js';
import type { Permit } from '../access/permit.js';
import { FailedItemsRefusal } from '../dialects/failed-items.js';
import { fileOwner } from '../dialects/metadata.js';
import { Answers } from '../openapi/answers.js';

const DATABASE = 'database/:databaseId/metadata';
const ASSET = 'database/:databaseId/assets/:assetId/metadata';
const FILE = `${ASSET}/file`;
const LINK = 'asset-links/:assetLinkId/metadata';

@Controller()
@UseInterceptors(FailedItemsRefusal)
export class MetadataController {
  readonly #metadata: PermittedMetadata;

  constructor(
    @Calling(MetadataService) metadata: MetadataService,
    @Calling(LinkService) links: LinkService,
    lookups: Lookups,
  ) {
    this.#metadata = new PermittedMetadata(metadata, links, lookups);
  }

  @Get(DATABASE)
  @Needs('database', 'GET')
  @Answers("List a database's metadata", MetadataList)
  listOfDatabase(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<MetadataList> {
    return this.#metadata.list(permit, { databaseId }, query);
  }

  @Put(DATABASE)
  @Needs('database', 'PUT')
  @Answers("Set or replace a database's metadata", MetadataOutcome)
  putOfDatabase(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Body({ schema: SetMetadata }) body: SetMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.set(permit, { databaseId }, body, 'PUT');
  }

  @Post(DATABASE)
  @Needs('database', 'POST')
  @Answers("Set a database's metadata", MetadataOutcome)
  postOfDatabase(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Body({ schema: SetMetadata }) body: SetMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.set(permit, { databaseId }, body, 'POST');
  }

  @Delete(DATABASE)
  @Needs('database', 'DELETE')
  @Answers("Delete items of a database's metadata", MetadataOutcome)
  deleteOfDatabase(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Body({ schema: DeleteMetadata }) body: DeleteMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.delete(permit, { databaseId }, body);
  }

  @Get(ASSET)
  @Needs('asset', 'GET')
  @Answers("List an asset's metadata", MetadataList)
  listOfAsset(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: MetadataQuery }) query: MetadataQuery,
  ): Promise<MetadataList> {
    return this.#metadata.list(permit, { asset }, query);
  }

  @Put(ASSET)
  @Needs('asset', 'PUT')
  @Answers("Set or replace an asset's metadata", MetadataOutcome)
  putOfAsset(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: SetMetadata }) body: SetMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.set(permit, { asset }, body, 'PUT');
  }

  @Post(ASSET)
  @Needs('asset', 'POST')
  @Answers("Set an asset's metadata", MetadataOutcome)
  postOfAsset(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: SetMetadata }) body: SetMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.set(permit, { asset }, body, 'POST');
  }

  @Delete(ASSET)
  @Needs('asset', 'DELETE')
  @Answers("Delete items of an asset's metadata", MetadataOutcome)
  deleteOfAsset(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: DeleteMetadata }) body: DeleteMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.delete(permit, { asset }, body);
  }

  @Get(FILE)
  @Needs('asset', 'GET')
  @Answers("List a file's metadata or attributes", MetadataList)
  listOfFile(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: FileMetadataQuery }) query: FileMetadataQuery,
  ): Promise<MetadataList> {
    return this.#metadata.list(permit, fileOwner(asset, query), query);
  }

  @Put(FILE)
  @Needs('asset', 'PUT')
  @Answers("Set or replace a file's metadata or attributes", MetadataOutcome)
  putOfFile(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: SetFileMetadata }) body: SetFileMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.set(permit, fileOwner(asset, body), body, 'PUT');
  }

  @Post(FILE)
  @Needs('asset', 'POST')
  @Answers("Set a file's metadata or attributes", MetadataOutcome)
  postOfFile(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: SetFileMetadata }) body: SetFileMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.set(permit, fileOwner(asset, body), body, 'POST');
  }

  @Delete(FILE)
  @Needs('asset', 'DELETE')
  @Answers("Delete items of a file's metadata or attributes", MetadataOutcome)
  deleteOfFile(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: DeleteFileMetadata }) body: DeleteFileMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.delete(permit, fileOwner(asset, body), body);
  }

  @Get(LINK)
  @Needs('asset', 'GET')
  @Answers("List a link's metadata", MetadataList)
  listOfLink(
    @Caller() permit: Permit,
    @Param({ schema: LinkParams }) { assetLinkId }: LinkParams,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<MetadataList> {
    return this.#metadata.list(permit, { linkId: assetLinkId }, query);
  }

  @Put(LINK)
  @Needs('asset', 'PUT')
  @Answers("Set or replace a link's metadata", MetadataOutcome)
  putOfLink(
    @Caller() permit: Permit,
    @Param({ schema: LinkParams }) { assetLinkId }: LinkParams,
    @Body({ schema: SetMetadata }) body: SetMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.set(permit, { linkId: assetLinkId }, body, 'PUT');
  }

  @Post(LINK)
  @Needs('asset', 'POST')
  @Answers("Set a link's metadata", MetadataOutcome)
  postOfLink(
    @Caller() permit: Permit,
    @Param({ schema: LinkParams }) { assetLinkId }: LinkParams,
    @Body({ schema: SetMetadata }) body: SetMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.set(permit, { linkId: assetLinkId }, body, 'POST');
  }

  @Delete(LINK)
  @Needs('asset', 'DELETE')
  @Answers("Delete items of a link's metadata", MetadataOutcome)
  deleteOfLink(
    @Caller() permit: Permit,
    @Param({ schema: LinkParams }) { assetLinkId }: LinkParams,
    @Body({ schema: DeleteMetadata }) body: DeleteMetadata,
  ): Promise<MetadataOutcome> {
    return this.#metadata.delete(permit, { linkId: assetLinkId }, body);
  }
}
