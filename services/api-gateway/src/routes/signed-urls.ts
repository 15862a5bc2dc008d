import { Controller, Get, Put, Query, Req, Res } from '@nestjs/common';
import { SignedQuery } from '@vams/api';
import { AuditStream, UploadService } from '@vams/contracts';
import {
  auditMessage,
  BlobStore,
  Calling,
  hasCode,
  SIGNED_BLOBS_PATH,
  SIGNED_PARTS_PATH,
  UrlSigner,
  VamsError,
} from '@vams/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { AuditTrail, UNKNOWN } from '../access/audit-trail.js';
import { Public } from '../access/declarations.js';
import { failureOf } from '../dialects/uploads.js';
import { BlobSender } from '../http/blob-sender.js';
import { Answers, AnswersBytes } from '../openapi/answers.js';

/** Takes and gives bytes. The signature in the URL stands in for a credential. */
@Controller()
export class SignedUrlsController {
  constructor(
    private readonly signer: UrlSigner,
    private readonly blobs: BlobStore,
    private readonly sender: BlobSender,
    private readonly trail: AuditTrail,
    @Calling(UploadService) private readonly uploads: UploadService,
  ) {}

  @Put(SIGNED_PARTS_PATH)
  @Public({ streamsBody: true })
  @Answers('Send a part to its signed URL; the answer has its ETag')
  async put(
    @Query({ schema: SignedQuery }) { token }: SignedQuery,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    const { multipart, number, maxBytes, completes } = await this.#audited(
      this.signer.verifyPart(token),
      request,
    );
    const size = announcedSize(request, maxBytes);
    // Left open after a failure, so that the client still gets our answer.
    const bytes = request.raw.iterator({ destroyOnReturn: false });
    const etag = await this.blobs.putPart(multipart, number, { bytes, size });
    if (completes) await this.#complete(completes, etag);
    reply.header('etag', `"${etag}"`);
  }

  @Get(SIGNED_BLOBS_PATH)
  @Public()
  @AnswersBytes('Download a file through its signed URL')
  async get(
    @Query({ schema: SignedQuery }) { token }: SignedQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const download = await this.#audited(this.signer.verifyDownload(token), reply.request);
    await this.sender.send(download, reply, 'attachment').catch((error: unknown) => {
      if (!hasCode(error, 'BLOB_NOT_FOUND')) throw error;
      throw new VamsError('notFound', 'FILE_NOT_FOUND', `"${download.name}" has been deleted`);
    });
  }

  async #audited<Ticket>(verifying: Promise<Ticket>, { ip }: FastifyRequest): Promise<Ticket> {
    try {
      return await verifying;
    } catch (error) {
      const details = { method: 'signedUrl', reason: 'Token verification failed', ip };
      const entry = { actor: UNKNOWN, granted: false, details };
      this.trail.add(auditMessage({ stream: AuditStream.AUTHENTICATION, ...entry }));
      throw error;
    }
  }

  async #complete(uploadId: string, etag: string): Promise<void> {
    const { upload } = await this.uploads.getUpload({ uploadId });
    const files = upload.paths.map((path) => ({ path, parts: [{ number: 1, etag }] }));
    const failure = failureOf(await this.uploads.completeUpload({ uploadId, files }));
    if (failure) throw new VamsError('invalid', 'UPLOAD_REFUSED', failure);
  }
}

function announcedSize({ headers }: FastifyRequest, maxBytes: number): number {
  if (headers['transfer-encoding']) {
    throw new VamsError('lengthRequired', 'LENGTH_REQUIRED', 'A part needs a Content-Length');
  }
  const size = Number(headers['content-length'] ?? 0);
  if (size <= maxBytes) return size;
  const message = `The part has ${size} bytes, but this URL takes at most ${maxBytes}`;
  throw new VamsError('tooLarge', 'PART_TOO_LARGE', message);
}
