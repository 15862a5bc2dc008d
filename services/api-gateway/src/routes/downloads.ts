import { Body, Controller, Get, Head, Param, Post, Query, Req, Res } from '@nestjs/common';
import { AssetParams, DownloadLink, DownloadRequest, StreamParams, StreamQuery } from '@vams/api';
import { AuditStream, FileArea, FileService, type GetFileRequest } from '@vams/contracts';
import { BlobStore, Calling } from '@vams/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Caller, Needs } from '../access/declarations.js';
import { requireDistributable } from '../access/distribution.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import { DOWNLOAD_URL_SECONDS } from '../dialects/common.js';
import { toDownloadedFile, toVersion } from '../dialects/files-requests.js';
import { fileName } from '../dialects/files.js';
import { PublicUrls } from '../http/address.js';
import { BlobSender } from '../http/blob-sender.js';
import { Answers, AnswersBytes } from '../openapi/answers.js';

/** The HEAD routes are spelt out so that the OpenAPI document has them. */
@Controller('database/:databaseId/assets/:assetId')
export class DownloadsController {
  constructor(
    @Calling(FileService) private readonly files: FileService,
    private readonly lookups: Lookups,
    private readonly sender: BlobSender,
    private readonly blobs: BlobStore,
    private readonly urls: PublicUrls,
  ) {}

  @Post('download')
  @Needs('asset', 'GET')
  @Answers("Get a signed URL for a file or the asset's preview", DownloadLink)
  async link(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Body({ schema: DownloadRequest }) body: DownloadRequest,
    @Req() request: FastifyRequest,
  ): Promise<DownloadLink> {
    // AWS answers 400 here, and its client shows the message of that but not of a 403.
    requireDistributable(permit, await this.lookups.asset(permit, asset), 'invalid');
    const { file } = await this.files.getFile(toDownloadedFile(asset, body));
    const { path, versionId, contentType, blob } = file;
    const download = { name: fileName(path), contentType, blob };
    const url = await this.blobs.signDownload(download, DOWNLOAD_URL_SECONDS);
    const { downloadType = 'assetFile' } = body;
    const customData = { downloadType, versionId };
    permit.audit(AuditStream.FILE_DOWNLOAD, { ...asset, filePath: path, customData });
    return {
      message: 'Download URL generated successfully',
      downloadUrl: this.urls.absolute(url, request),
      expiresIn: DOWNLOAD_URL_SECONDS,
      downloadType,
      key: path,
      versionId,
      size: blob.size,
      sha256: blob.sha256,
    };
  }

  @Head('download/stream/*')
  @Needs('asset', 'GET')
  @AnswersBytes("Get a file's size, type and ETag")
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
  @AnswersBytes('Stream a file')
  stream(
    @Caller() permit: Permit,
    @Param({ schema: StreamParams }) { '*': path, ...asset }: StreamParams,
    @Query({ schema: StreamQuery }) query: StreamQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.#send(permit, { asset, path, ...toVersion(query) }, reply);
  }

  @Get('download/preview')
  @Needs('asset', 'GET')
  @AnswersBytes("Stream the asset's preview")
  streamPreview(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.#send(permit, toDownloadedFile(asset, { downloadType: 'assetPreview' }), reply);
  }

  @Head('auxiliaryPreviewAssets/stream/*')
  @Needs('asset', 'GET')
  @AnswersBytes("Get an auxiliary file's size, type and ETag")
  headAuxiliary(
    @Caller() permit: Permit,
    @Param({ schema: StreamParams }) params: StreamParams,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.streamAuxiliary(permit, params, reply);
  }

  @Get('auxiliaryPreviewAssets/stream/*')
  @Needs('asset', 'GET')
  @AnswersBytes('Stream an auxiliary file')
  streamAuxiliary(
    @Caller() permit: Permit,
    @Param({ schema: StreamParams }) { '*': path, ...asset }: StreamParams,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.#send(permit, { asset, path, area: FileArea.AUXILIARY }, reply);
  }

  async #send(permit: Permit, wanted: GetFileRequest, reply: FastifyReply): Promise<void> {
    requireDistributable(permit, await this.lookups.asset(permit, wanted.asset));
    const { file } = await this.files.getFile(wanted);
    const { method, headers } = reply.request;
    const auxiliary = wanted.area === FileArea.AUXILIARY || undefined;
    permit.audit(AuditStream.FILE_DOWNLOAD_STREAMED, {
      ...wanted.asset,
      filePath: file.path,
      customData: { versionId: file.versionId, method, range: headers.range, auxiliary },
    });
    await this.sender.send({ ...file, name: fileName(file.path) }, reply);
  }
}
