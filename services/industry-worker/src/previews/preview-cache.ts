import { FilePreview } from '@vams/contracts';
import { type Chore, Repeats, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';

const LIFETIME_MS = 90 * 24 * 3_600_000;

/** Remembers what was made of some content. The blobs that it names may have been deleted since. */
@Repeats({ restMs: 6 * 3_600_000 })
export class PreviewCache implements Chore {
  constructor(private readonly store: Store<PrismaClient>) {}

  async find(digest: string): Promise<FilePreview | undefined> {
    const row = await this.store.prisma.cachedPreview.findUnique({ where: { digest } });
    return row ? FilePreview.decode(row.preview) : undefined;
  }

  async keep(preview: FilePreview): Promise<void> {
    await this.store.prisma.$executeRaw`
      INSERT INTO preview_cache (digest, preview)
      VALUES (${preview.basis}, ${FilePreview.encode(preview).finish()})
      ON CONFLICT (digest) DO UPDATE SET preview = excluded.preview, created_at = now()`;
  }

  async step(): Promise<boolean> {
    const where = { createdAt: { lt: new Date(Date.now() - LIFETIME_MS) } };
    await this.store.prisma.cachedPreview.deleteMany({ where });
    return false;
  }
}
