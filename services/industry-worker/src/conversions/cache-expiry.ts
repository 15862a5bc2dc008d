import { BlobStore, type Chore, Repeats } from '@vams/platform';

/** How long a server may have been off, and still have all its old conversions deleted. */
const MONTHS_SWEPT = 36;

/** A conversion is kept in the folder of each month in which it is used. */
export function cacheFolder(monthsAgo: number, now = new Date()): string {
  const month = new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - monthsAgo));
  return `conversions/${month.toISOString().slice(0, 7)}`;
}

/** Deletes the conversions that were used neither this month nor the last. */
@Repeats({ restMs: 6 * 3_600_000 })
export class CacheExpiry implements Chore {
  constructor(private readonly blobs: BlobStore) {}

  async step(): Promise<boolean> {
    for (let monthsAgo = 2; monthsAgo <= MONTHS_SWEPT; monthsAgo++) {
      await this.blobs.deleteFolder(cacheFolder(monthsAgo));
    }
    return false;
  }
}
