import { Body, Controller, Get, HttpCode, Param, Post, Req, Res } from '@nestjs/common';
import {
  type BatchUploadCompleted,
  type BatchUploadStarted,
  CompleteUpload,
  type SingleUploadCompleted,
  type SingleUploadStarted,
  StartUpload,
  UploadParams,
  type UploadStatus,
} from '@vams/api';
import { AssetService, type Upload, UploadService } from '@vams/contracts';
import { Calling, hasCode, VamsError } from '@vams/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import * as dialect from '../dialects/uploads.js';
import { PublicUrls } from '../http/address.js';

@Controller('uploads')
export class UploadsController {
  constructor(
    @Calling(UploadService) private readonly uploads: UploadService,
    @Calling(AssetService) private readonly assets: AssetService,
    private readonly lookups: Lookups,
    private readonly urls: PublicUrls,
  ) {}

  @Post()
  @HttpCode(200)
  @Needs('asset', 'POST')
  async start(
    @Caller() permit: Permit,
    @Body({ schema: StartUpload }) body: StartUpload,
    @Req() request: FastifyRequest,
  ): Promise<SingleUploadStarted | BatchUploadStarted> {
    await this.lookups.asset(permit, body);
    const started = await this.uploads.startUpload(dialect.fromStartUpload(permit.actor, body));
    return dialect.toUploadStarted(body, started, (url) => this.urls.absolute(url, request));
  }

  @Get(':uploadId')
  @Needs('asset', 'POST')
  async get(
    @Caller() permit: Permit,
    @Param({ schema: UploadParams }) { uploadId }: UploadParams,
  ): Promise<UploadStatus> {
    return dialect.toUploadStatus(await this.#find(permit, uploadId));
  }

  @Post(':uploadId/complete')
  @Needs('asset', 'POST')
  async complete(
    @Caller() permit: Permit,
    @Param({ schema: UploadParams }) { uploadId }: UploadParams,
    @Body({ schema: CompleteUpload }) body: CompleteUpload,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SingleUploadCompleted | BatchUploadCompleted> {
    const upload = await this.#find(permit, uploadId).catch((error: Error) => {
      // This route documents 400, not 404, for an ID that is wrong.
      if (!hasCode(error, 'UPLOAD_NOT_FOUND')) throw error;
      throw new VamsError('invalid', 'UPLOAD_NOT_FOUND', error.message);
    });
    const files = dialect.fromCompleteUpload(body, upload);
    const outcome = await this.uploads.completeUpload({ uploadId, files });
    const answer = body.files
      ? dialect.toBatchCompletion(body.files, outcome, await this.#assetType(upload))
      : dialect.toSingleCompletion(outcome);
    reply.code(answer.status);
    return answer.body;
  }

  async #find(permit: Permit, uploadId: string): Promise<Upload> {
    const { upload } = await this.uploads.getUpload({ uploadId });
    await this.lookups.asset(permit, upload.asset);
    return upload;
  }

  async #assetType({ asset }: Upload): Promise<string> {
    return (await this.assets.getAsset({ asset, includeArchived: true })).asset.type;
  }
}
