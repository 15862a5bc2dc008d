import { BlobStore, type Chore, Repeats, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { bundleKey } from './layout.js';

const BATCH_SIZE = 100;

/** Deletes the bundles that were used or abandoned. */
@Repeats({ restMs: 10 * 60_000 })
export class BundleExpiry implements Chore {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
  ) {}

  async step(): Promise<boolean> {
    const { bundle } = this.store.prisma;
    const expired = await bundle.findMany({
      where: { expiresAt: { lt: new Date() } },
      select: { id: true, multipartId: true },
      take: BATCH_SIZE,
    });
    for (const { id, multipartId } of expired) {
      if (multipartId) await this.blobs.abortMultipart({ key: bundleKey(id), id: multipartId });
      await this.blobs.delete(bundleKey(id));
      await bundle.deleteMany({ where: { id } });
    }
    return expired.length === BATCH_SIZE;
  }
}
