import { Body, Controller, Delete, Get, Param, Post, Req, Res } from '@nestjs/common';
import {
  CompleteUpload,
  StartUpload,
  UploadCompleted,
  UploadParams,
  UploadParts,
  UploadStarted,
  UploadStatus,
} from '@vams/api';
import { AssetService, type Upload, UploadService } from '@vams/contracts';
import { Calling, hasCode, VamsError } from '@vams/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import * as dialect from '../dialects/uploads.js';
import { PublicUrls } from '../http/address.js';
import { Answers } from '../openapi/answers.js';

@Controller('uploads')
export class UploadsController {
  constructor(
    @Calling(UploadService) private readonly uploads: UploadService,
    @Calling(AssetService) private readonly assets: AssetService,
    private readonly lookups: Lookups,
    private readonly urls: PublicUrls,
  ) {}

  @Post()
  @Needs('asset', 'POST')
  @Answers('Start an upload, and get a signed URL for each part', UploadStarted)
  async start(
    @Caller() permit: Permit,
    @Body({ schema: StartUpload }) body: StartUpload,
    @Req() request: FastifyRequest,
  ): Promise<UploadStarted> {
    await this.lookups.asset(permit, body);
    const started = await this.uploads.startUpload(dialect.fromStartUpload(permit.actor, body));
    return dialect.toUploadStarted(body, started, this.#addressing(body, request));
  }

  @Get(':uploadId')
  @Needs('asset', 'POST')
  @Answers('Get the state of an upload', UploadStatus)
  async get(
    @Caller() permit: Permit,
    @Param({ schema: UploadParams }) { uploadId }: UploadParams,
  ): Promise<UploadStatus> {
    return dialect.toUploadStatus(await this.#find(permit, uploadId));
  }

  @Get(':uploadId/parts')
  @Needs('asset', 'POST')
  @Answers('List the parts that have arrived, with fresh URLs for the rest', UploadParts)
  async parts(
    @Caller() permit: Permit,
    @Param({ schema: UploadParams }) { uploadId }: UploadParams,
    @Req() request: FastifyRequest,
  ): Promise<UploadParts> {
    const upload = await this.#find(permit, uploadId);
    const listing = await this.uploads.listParts({ uploadId });
    return dialect.toUploadParts(listing, this.#addressing(upload, request));
  }

  @Delete(':uploadId')
  @Needs('asset', 'POST')
  @Answers('Abort an upload, and drop its parts', UploadStatus)
  async abort(
    @Caller() permit: Permit,
    @Param({ schema: UploadParams }) { uploadId }: UploadParams,
  ): Promise<UploadStatus> {
    await this.#find(permit, uploadId);
    const { upload } = await this.uploads.abortUpload({ actor: permit.actor, uploadId });
    return dialect.toUploadStatus(upload);
  }

  @Post(':uploadId/complete')
  @Needs('asset', 'POST')
  @Answers('Complete an upload', UploadCompleted, { alsoAccepted: true })
  async complete(
    @Caller() permit: Permit,
    @Param({ schema: UploadParams }) { uploadId }: UploadParams,
    @Body({ schema: CompleteUpload }) body: CompleteUpload,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<UploadCompleted> {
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
    // Its files are published in its starter's name, so nobody else may add to them or stop them.
    if (upload.startedBy.userId !== permit.actor.userId) {
      const reason = `The upload "${uploadId}" was started by another user`;
      throw permit.refusal(`upload:${uploadId}`, 'OBJECT_FORBIDDEN', reason);
    }
    return upload;
  }

  /** A page may reach only its own origin, which need not be the public URL. */
  #addressing(upload: Upload | StartUpload, request: FastifyRequest): (url: string) => string {
    const relative = 'viaGateway' in upload && upload.viaGateway;
    return (url) => (relative ? url : this.urls.absolute(url, request));
  }

  async #assetType({ asset }: Upload): Promise<string> {
    return (await this.assets.getAsset({ asset, includeArchived: true })).asset.type;
  }
}
