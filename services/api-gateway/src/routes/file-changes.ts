import { Body, Controller, Delete, Param, Post, Put, Query } from '@nestjs/common';
import {
  AssetParams,
  CopyFile,
  CreateFolder,
  DeleteFile,
  FileName,
  FileReverted,
  FilesChanged,
  FilesTransferred,
  FileTarget,
  FolderCreated,
  MoveFile,
  PrimaryFileSet,
  RevertFileParams,
  SetPrimaryFile,
} from '@vams/api';
import { FileChangeService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { requireDistributable } from '../access/distribution.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import {
  requireConfirmation,
  toNewFolder,
  toPath,
  toPrimaryType,
  toTarget,
  toUnarchiveTarget,
} from '../dialects/files-requests.js';
import { toFilesChanged } from '../dialects/files.js';
import { Answers } from '../openapi/answers.js';

@Controller('database/:databaseId/assets/:assetId')
export class FileChangesController {
  constructor(
    @Calling(FileChangeService) private readonly changes: FileChangeService,
    private readonly lookups: Lookups,
  ) {}

  @Post('moveFile')
  @Needs('asset', 'POST')
  @Answers('Move or rename a file or folder', FilesTransferred)
  async move(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: MoveFile }) { sourcePath, destinationPath }: MoveFile,
  ): Promise<FilesTransferred> {
    await this.lookups.asset(permit, asset);
    const request = { actor: permit.actor, asset, path: sourcePath, toPath: destinationPath };
    const moved = await this.changes.moveFiles(request);
    return { ...toFilesChanged('moved', moved), sourcePath, destinationPath };
  }

  @Post('copyFile')
  @Needs('asset', 'POST')
  @Answers('Copy a file or folder, within its asset or to another', FilesTransferred)
  async copy(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: CopyFile }) { sourcePath, destinationPath, ...to }: CopyFile,
  ): Promise<FilesTransferred> {
    const source = await this.lookups.asset(permit, asset, { action: 'GET' });
    const databaseId = to.destinationDatabaseId ?? asset.databaseId;
    const assetId = to.destinationAssetId ?? asset.assetId;
    const toAsset = { databaseId, assetId };
    await this.lookups.asset(permit, toAsset);
    if (databaseId !== asset.databaseId || assetId !== asset.assetId) {
      requireDistributable(permit, source);
    }
    const request = { asset, path: sourcePath, toAsset, toPath: destinationPath };
    const copied = await this.changes.copyFiles({ actor: permit.actor, ...request });
    return { ...toFilesChanged('copied', copied), sourcePath, destinationPath };
  }

  @Delete('deleteFile')
  @Needs('asset', 'POST')
  @Answers('Delete a file or folder for good, with all its versions', FilesChanged)
  async delete(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: FileTarget }) query: FileTarget,
    @Body({ schema: DeleteFile }) body: DeleteFile,
  ): Promise<FilesChanged> {
    await this.lookups.asset(permit, asset);
    const request = { actor: permit.actor, asset, ...toTarget(query, body) };
    requireConfirmation(body);
    return toFilesChanged('deleted', await this.changes.deleteFiles(request));
  }

  @Delete('archiveFile')
  @Needs('asset', 'POST')
  @Answers('Archive a file or folder', FilesChanged)
  async archive(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: FileTarget }) query: FileTarget,
    @Body({ schema: FileTarget }) body: FileTarget,
  ): Promise<FilesChanged> {
    await this.lookups.asset(permit, asset);
    const request = { actor: permit.actor, asset, ...toTarget(query, body) };
    return toFilesChanged('archived', await this.changes.archiveFiles(request));
  }

  @Post('unarchiveFile')
  @Needs('asset', 'POST')
  @Answers('Bring back an archived file or folder', FilesChanged)
  async unarchive(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: FileTarget }) body: FileTarget,
  ): Promise<FilesChanged> {
    await this.lookups.asset(permit, asset);
    const request = { actor: permit.actor, asset, ...toUnarchiveTarget(body) };
    return toFilesChanged('unarchived', await this.changes.unarchiveFiles(request));
  }

  @Post('createFolder')
  @Needs('asset', 'POST')
  @Answers('Create a folder', FolderCreated)
  async createFolder(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: CreateFolder }) body: CreateFolder,
  ): Promise<FolderCreated> {
    await this.lookups.asset(permit, asset);
    const request = { actor: permit.actor, asset, ...toNewFolder(body) };
    const { path } = await this.changes.createFolder(request);
    const message = 'Folder created successfully';
    return { success: true, message, folderPath: path, relativeKey: path };
  }

  @Post('revertFileVersion/:versionId')
  @Needs('asset', 'POST')
  @Answers('Make an earlier version of a file the current one', FileReverted)
  async revert(
    @Caller() permit: Permit,
    @Param({ schema: RevertFileParams }) { versionId, ...asset }: RevertFileParams,
    @Body({ schema: FileName }) body: FileName,
  ): Promise<FileReverted> {
    await this.lookups.asset(permit, asset);
    const request = { actor: permit.actor, asset, path: toPath(body), versionId };
    const { path, newVersionId } = await this.changes.revertFile(request);
    return {
      success: true,
      message: 'File version reverted successfully',
      key: path,
      filePath: path,
      revertedFromVersionId: versionId,
      newVersionId,
    };
  }

  @Put('setPrimaryFile')
  @Needs('asset', 'POST')
  @Answers("Set or clear a file's primary type", PrimaryFileSet)
  async setPrimary(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: SetPrimaryFile }) body: SetPrimaryFile,
  ): Promise<PrimaryFileSet> {
    await this.lookups.asset(permit, asset);
    const request = { actor: permit.actor, asset, ...toPrimaryType(body) };
    const { path } = await this.changes.setPrimaryType(request);
    const { primaryType = '' } = request;
    const message = 'Primary file type set successfully';
    return { success: true, message, key: path, filePath: path, primaryType };
  }
}
