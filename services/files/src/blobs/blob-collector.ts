import { BlobStore, type Chore, Repeats, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';

const BATCH_SIZE = 500;

/** Deletes the released blobs that no file version refers to. */
@Repeats({ restMs: 5000 })
export class BlobCollector implements Chore {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
  ) {}

  async step(): Promise<boolean> {
    const { prisma } = this.store;
    const due = await prisma.releasedBlob.findMany({
      where: { dueAt: { lte: new Date() } },
      take: BATCH_SIZE,
    });
    for (const { key, dueAt } of due) {
      if (!(await prisma.fileVersion.findFirst({ where: { blobKey: key } }))) {
        await this.blobs.delete(key);
      }
      // One that was released again meanwhile has a later time, and gets another look.
      await prisma.releasedBlob.deleteMany({ where: { key, dueAt } });
    }
    return due.length === BATCH_SIZE;
  }
}
