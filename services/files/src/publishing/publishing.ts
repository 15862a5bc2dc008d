import {
  type CheckFilesRequest,
  type CheckFilesResponse,
  type PublishFilesRequest,
  type PublishFilesResponse,
  PublishingService,
  type ReleaseBlobsRequest,
  type ReleaseBlobsResponse,
} from '@vams/contracts';
import { Serves, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { check } from './check.js';
import { publish } from './publish.js';

/** Long enough for any call that is about to publish a released blob. */
const RELEASE_GRACE_MS = 24 * 3_600_000;

@Serves(PublishingService)
export class Publishing implements PublishingService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async checkFiles(request: CheckFilesRequest): Promise<CheckFilesResponse> {
    const { refusals } = await check(this.store.prisma, request);
    return { refusals };
  }

  async publishFiles(request: PublishFilesRequest): Promise<PublishFilesResponse> {
    await this.store.change((tx, emit) => publish(tx, emit, request));
    return {};
  }

  async releaseBlobs({ keys }: ReleaseBlobsRequest): Promise<ReleaseBlobsResponse> {
    const dueAt = new Date(Date.now() + RELEASE_GRACE_MS);
    const data = keys.map((key) => ({ key, dueAt }));
    await this.store.prisma.releasedBlob.createMany({ data, skipDuplicates: true });
    return {};
  }
}
