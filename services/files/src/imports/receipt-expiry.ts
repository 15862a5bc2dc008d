import { type Chore, Repeats, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';

const LIFETIME_MS = 7 * 24 * 3_600_000;

/** Forgets batches that no worker will try again. */
@Repeats({ restMs: 3_600_000 })
export class ReceiptExpiry implements Chore {
  constructor(private readonly store: Store<PrismaClient>) {}

  async step(): Promise<boolean> {
    const createdAt = { lt: new Date(Date.now() - LIFETIME_MS) };
    await this.store.prisma.importReceipt.deleteMany({ where: { createdAt } });
    return false;
  }
}
