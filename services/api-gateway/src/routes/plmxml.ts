import { Body, Controller, Param, Post, Req } from '@nestjs/common';
import { BundleStarted, DatabaseParams, StartBundle } from '@vams/api';
import { BundleService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import type { FastifyRequest } from 'fastify';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import { toBundleStarted } from '../dialects/plmxml.js';
import { PublicUrls } from '../http/address.js';
import { Answers } from '../openapi/answers.js';

const MAX_LIST_BYTES = 48 * 1024 ** 2;

@Controller('database/:databaseId/bundles')
export class PlmXmlController {
  constructor(
    @Calling(BundleService) private readonly bundles: BundleService,
    private readonly lookups: Lookups,
    private readonly urls: PublicUrls,
  ) {}

  @Post()
  @Needs('database', 'GET', { maxBodyBytes: MAX_LIST_BYTES })
  @Answers('Start or resume the upload of a folder for an import job', BundleStarted)
  async startBundle(
    @Caller() permit: Permit,
    @Param({ schema: DatabaseParams }) { databaseId }: DatabaseParams,
    @Body({ schema: StartBundle }) { files, viaGateway }: StartBundle,
    @Req() request: FastifyRequest,
  ): Promise<BundleStarted> {
    const { actor, rules } = permit;
    await this.lookups.database(permit, databaseId);
    // Which assets it touches is known only to the job, but a mere reader is to store nothing.
    if (
      !rules.some((rule) => rule.objectType === 'asset' && rule.action === 'POST' && !rule.deny)
    ) {
      const reason = `${actor.userId} has the right POST on no asset, and so cannot import`;
      throw permit.refusal(`asset:${databaseId}`, 'OBJECT_FORBIDDEN', reason);
    }
    const readable = permit.readable('asset');
    const started = await this.bundles.startBundle({
      actor,
      databaseId,
      files,
      readable,
      viaGateway,
    });
    return toBundleStarted(started, (url) => (viaGateway ? url : this.urls.absolute(url, request)));
  }
}
