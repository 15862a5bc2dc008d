import { Controller, Get, Param, Query } from '@nestjs/common';
import { AssetParams, FileInfo, FileInfoQuery, FileList, FileListQuery } from '@vams/api';
import { FileService } from '@vams/contracts';
import { Calling, VamsError } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import { toPageRequest } from '../dialects/common.js';
import { toPath, toVersion } from '../dialects/files-requests.js';
import { toFileInfo, toFileList } from '../dialects/files.js';
import { Answers } from '../openapi/answers.js';

const DEFAULT_PAGE_SIZE = 1500;

@Controller('database/:databaseId/assets/:assetId')
export class FilesController {
  constructor(
    @Calling(FileService) private readonly files: FileService,
    private readonly lookups: Lookups,
  ) {}

  @Get('listFiles')
  @Needs('asset', 'GET')
  @Answers("List an asset's files", FileList)
  async list(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: FileListQuery }) query: FileListQuery,
  ): Promise<FileList> {
    await this.lookups.asset(permit, asset);
    const listing = await this.files.listFileEntries({
      asset,
      prefix: query.prefix,
      includeArchived: query.includeArchived ?? false,
      assetVersion: toVersion(query).assetVersion,
      compareWithAssetVersion: !query.basic,
      page: toPageRequest(query, DEFAULT_PAGE_SIZE),
    });
    return toFileList(listing);
  }

  @Get('fileInfo')
  @Needs('asset', 'GET')
  @Answers('Describe a file with its history, or a folder', FileInfo)
  async info(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: FileInfoQuery }) query: FileInfoQuery,
  ): Promise<FileInfo> {
    const path = toPath(query);
    const includeHistory = query.includeVersions ?? true;
    // The two lookups run side by side, but nothing of the file shows unless the asset is allowed.
    const describing = this.files.describeFile({ asset, path, includeHistory });
    describing.catch(() => {});
    await this.lookups.asset(permit, asset);
    const found = await describing;
    if (found.entry) return toFileInfo(found.entry, includeHistory ? found.history : undefined);
    throw new VamsError('notFound', 'FILE_NOT_FOUND', `The file "${path}" does not exist`);
  }
}
