import { BlobStore, type Chore, Repeats, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { OUTPUT_LIFETIME_MS, outputFolder } from './rows.js';

const BATCH_SIZE = 100;

/** Deletes old outputs and imports' batches, and with them whatever an attempt that died left behind. */
@Repeats({ restMs: 10 * 60_000 })
export class OutputExpiry implements Chore {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
  ) {}

  async step(): Promise<boolean> {
    const { job, importBatch, importPlan } = this.store.prisma;
    const expired = await job.findMany({
      where: { outputsSwept: false, finishedAt: { lt: new Date(Date.now() - OUTPUT_LIFETIME_MS) } },
      select: { id: true },
      take: BATCH_SIZE,
    });
    for (const { id } of expired) {
      await this.blobs.deleteFolder(outputFolder(id));
      await importPlan.deleteMany({ where: { jobId: id } });
      await importBatch.deleteMany({ where: { jobId: id } });
      await job.updateMany({ where: { id }, data: { outputsSwept: true } });
    }
    return expired.length === BATCH_SIZE;
  }
}
