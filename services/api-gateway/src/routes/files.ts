import { Controller, Get, Head, Param, Query, Res } from '@nestjs/common';
import { AssetParams, type FileList, FileListQuery, StreamParams, StreamQuery } from '@vams/api';
import { AuditStream, FileService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import type { FastifyReply } from 'fastify';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import { fileName, toFileList } from '../dialects/files.js';
import { toPageRequest } from '../dialects/common.js';
import { BlobSender } from '../http/blob-sender.js';

const DEFAULT_PAGE_SIZE = 1500;

@Controller('database/:databaseId/assets/:assetId')
export class FilesController {
  constructor(
    @Calling(FileService) private readonly files: FileService,
    private readonly lookups: Lookups,
    private readonly sender: BlobSender,
  ) {}

  @Get('listFiles')
  @Needs('asset', 'GET')
  async list(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) ref: AssetParams,
    @Query({ schema: FileListQuery }) query: FileListQuery,
  ): Promise<FileList> {
    const { databaseId, assetId } = await this.lookups.asset(permit, ref);
    const page = toPageRequest(query, DEFAULT_PAGE_SIZE);
    const request = { databaseId, assetIds: [assetId], prefix: query.prefix, page };
    return toFileList(await this.files.listFiles(request));
  }

  /** Fastify's own HEAD route would answer with a length of zero. */
  @Head('download/stream/*')
  @Needs('asset', 'GET')
  head(
    @Caller() permit: Permit,
    @Param({ schema: StreamParams }) params: StreamParams,
    @Query({ schema: StreamQuery }) query: StreamQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.stream(permit, params, query, reply);
  }

  @Get('download/stream/*')
  @Needs('asset', 'GET')
  async stream(
    @Caller() permit: Permit,
    @Param({ schema: StreamParams }) { '*': path, ...asset }: StreamParams,
    @Query({ schema: StreamQuery }) { v, versionId = v }: StreamQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    if (!(await this.lookups.asset(permit, asset)).distributable) {
      const reason = `Asset "${asset.assetId}" is not distributable`;
      const resource = `asset:${asset.databaseId}/${asset.assetId}`;
      throw permit.refusal(resource, 'NOT_DISTRIBUTABLE', reason);
    }
    const { file } = await this.files.getFile({ asset, path, versionId });
    const { method, headers } = reply.request;
    permit.audit(AuditStream.FILE_DOWNLOAD_STREAMED, {
      ...asset,
      filePath: file.path,
      customData: { versionId: file.versionId, method, range: headers.range },
    });
    await this.sender.send({ ...file, name: fileName(file.path) }, reply);
  }
}
