import { BlobStore, type Chore, Repeats, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { dropParts, filesOf } from './session.js';

const LIFETIME_MS = 7 * 24 * 3_600_000;
const BATCH_SIZE = 100;

/** Forgets uploads after a week, and drops the parts of those that were never completed. */
@Repeats({ restMs: 10 * 60_000 })
export class Expiry implements Chore {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
  ) {}

  async step(): Promise<boolean> {
    const { upload } = this.store.prisma;
    const createdAt = { lt: new Date(Date.now() - LIFETIME_MS) };
    // Failed first, so that none can be completed while its parts are going.
    await upload.updateMany({
      where: { createdAt, state: 'open' },
      data: { state: 'failed', error: 'The upload was not completed within 7 days' },
    });
    const expired = await upload.findMany({
      where: { createdAt, state: { in: ['completed', 'failed', 'aborted'] } },
      take: BATCH_SIZE,
    });
    for (const row of expired) {
      if (row.error) await dropParts(this.blobs, filesOf(row));
      await upload.deleteMany({ where: { id: row.id } });
    }
    return expired.length === BATCH_SIZE;
  }
}
