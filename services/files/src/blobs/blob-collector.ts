import { BlobStore, Repeats, Store, type Chore } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';

/** Long enough for any call that is about to publish a released blob. */
const GRACE_MS = 24 * 3_600_000;
const BATCH_SIZE = 500;

/** Deletes the released blobs that no file version refers to. */
@Repeats({ restMs: 10 * 60_000 })
export class BlobCollector implements Chore {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
  ) {}

  async step(): Promise<boolean> {
    const { prisma } = this.store;
    const due = await prisma.releasedBlob.findMany({
      where: { releasedAt: { lt: new Date(Date.now() - GRACE_MS) } },
      take: BATCH_SIZE,
    });
    for (const { key } of due) {
      if (!(await prisma.fileVersion.findFirst({ where: { blobKey: key } }))) {
        await this.blobs.delete(key);
      }
      await prisma.releasedBlob.deleteMany({ where: { key } });
    }
    return due.length === BATCH_SIZE;
  }
}
