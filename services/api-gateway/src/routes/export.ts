import { setImmediate } from 'node:timers/promises';
import { Body, Controller, Param, Post, Req } from '@nestjs/common';
import { AssetParams, ExportPage, ExportRequest } from '@vams/api';
import { AuditStream, type ExportedAsset, ExportService } from '@vams/contracts';
import { BlobStore, Calling } from '@vams/platform';
import type { FastifyRequest } from 'fastify';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import { DOWNLOAD_URL_SECONDS } from '../dialects/common.js';
import { fromExportRequest, type SignedUrls, toExportPage } from '../dialects/export.js';
import { fileName } from '../dialects/files.js';
import { PublicUrls } from '../http/address.js';
import { Answers } from '../openapi/answers.js';

@Controller('database/:databaseId/assets/:assetId')
export class ExportController {
  constructor(
    @Calling(ExportService) private readonly exporter: ExportService,
    private readonly lookups: Lookups,
    private readonly blobs: BlobStore,
    private readonly urls: PublicUrls,
  ) {}

  @Post('export')
  @Needs('asset', 'GET')
  @Answers('Export an asset and those below it, with files, metadata and links', ExportPage)
  async export(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) root: AssetParams,
    @Body({ schema: ExportRequest }) body: ExportRequest,
    @Req() request: FastifyRequest,
  ): Promise<ExportPage> {
    await this.lookups.asset(permit, root);
    const filter = permit.readable('asset');
    const page = await this.exporter.exportAssets({ root, filter, ...fromExportRequest(body) });
    const downloadable = page.assets.filter(
      ({ details }) => body.generatePresignedUrls && details?.asset.distributable,
    );
    return toExportPage(root, page, await this.#sign(permit, downloadable, request));
  }

  async #sign(
    permit: Permit,
    assets: ExportedAsset[],
    request: FastifyRequest,
  ): Promise<SignedUrls> {
    const signed: SignedUrls = new Map();
    for (const { ref, files } of assets) {
      for (const file of files) {
        const { path, content, archived } = file.entry;
        if (!content || !file.blobKey || archived) continue;
        const { versionId, contentType, size, sha256 } = content;
        const download = {
          name: fileName(path),
          contentType,
          blob: { key: file.blobKey, size, sha256 },
        };
        const url = await this.blobs.signDownload(download, DOWNLOAD_URL_SECONDS);
        signed.set(file, {
          url: this.urls.absolute(url, request),
          lifetimeSeconds: DOWNLOAD_URL_SECONDS,
        });
        const customData = { downloadType: 'export', versionId };
        permit.audit(AuditStream.FILE_DOWNLOAD, { ...ref, filePath: path, customData });
        // Signing never waits, so thousands of files would hold up every other request.
        await setImmediate();
      }
    }
    return signed;
  }
}
