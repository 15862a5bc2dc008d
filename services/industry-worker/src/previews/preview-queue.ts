import { randomUUID } from 'node:crypto';
import { type AssetRef, CHANGED_FILES, type FilesChanged } from '@vams/contracts';
import { Consumes, type EventHandler, gauge, Settings, Store } from '@vams/platform';
import { z } from 'zod';
import type { PrismaClient } from '../generated/client.js';
import { LEASE_SECONDS } from '../running/job-queue.js';

/** An asset waits until its files have stopped coming, but not for ever. */
const QUIET_SECONDS = 1;
const MAX_WAIT_SECONDS = 60;

const SETTINGS = { VAMS_AUTO_PREVIEWS: z.stringbool().default(true) };

export interface AssetLease extends AssetRef {
  leaseId: string;
  revision: number;
  attempts: number;
}

/** The assets that may need previews: one row each, however many of their files have changed. */
@Consumes(CHANGED_FILES, 'previews')
export class PreviewQueue implements EventHandler<FilesChanged> {
  readonly #enabled: boolean;

  constructor(
    private readonly store: Store<PrismaClient>,
    settings: Settings,
  ) {
    this.#enabled = settings.read(SETTINGS).VAMS_AUTO_PREVIEWS;
    gauge('vams_previews_waiting', 'Assets that wait for previews, of all workers', async () => [
      { value: await store.prisma.queuedPreview.count(), attributes: {} },
    ]);
  }

  async handle(events: FilesChanged[]): Promise<void> {
    if (!this.#enabled) return;
    const assets = events.flatMap((event) => event.assets);
    await this.store.prisma.$executeRaw`
      INSERT INTO preview_queue AS queued (database_id, asset_id, due_at)
      SELECT DISTINCT *, now() + make_interval(secs => ${QUIET_SECONDS})
      FROM unnest(${assets.map(({ databaseId }) => databaseId)}::text[],
        ${assets.map(({ assetId }) => assetId)}::text[])
      ORDER BY 1, 2
      ON CONFLICT (database_id, asset_id) DO UPDATE SET revision = queued.revision + 1,
        due_at = CASE WHEN queued.lease_id IS NOT NULL THEN queued.due_at ELSE
          least(excluded.due_at, queued.created_at + make_interval(secs => ${MAX_WAIT_SECONDS})) END`;
  }

  async take(): Promise<AssetLease | undefined> {
    if (!this.#enabled) return undefined;
    const [lease] = await this.store.prisma.$queryRaw<AssetLease[]>`
      UPDATE preview_queue SET lease_id = ${randomUUID()}::uuid, attempts = attempts + 1,
        due_at = now() + make_interval(secs => ${LEASE_SECONDS})
      WHERE (database_id, asset_id) = (
        SELECT database_id, asset_id FROM preview_queue WHERE due_at <= now()
        ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED)
      RETURNING database_id AS "databaseId", asset_id AS "assetId", lease_id::text AS "leaseId",
        revision, attempts`;
    return lease;
  }

  async renew({ databaseId, assetId, leaseId }: AssetLease): Promise<boolean> {
    const changed = await this.store.prisma.$executeRaw`
      UPDATE preview_queue SET due_at = now() + make_interval(secs => ${LEASE_SECONDS})
      WHERE database_id = ${databaseId} AND asset_id = ${assetId} AND lease_id = ${leaseId}::uuid`;
    return changed > 0;
  }

  /** An asset that has changed meanwhile stays in the queue. */
  async finish(lease: AssetLease): Promise<void> {
    const { attempts: _attempts, ...where } = lease;
    const { count } = await this.store.prisma.queuedPreview.deleteMany({ where });
    if (count === 0) await this.putBack(lease, { seconds: QUIET_SECONDS, counts: false });
  }

  async putBack(lease: AssetLease, wait: { seconds: number; counts: boolean }): Promise<void> {
    await this.store.prisma.$executeRaw`
      UPDATE preview_queue SET lease_id = NULL, attempts = ${wait.counts ? lease.attempts : 0},
        due_at = now() + make_interval(secs => ${wait.seconds}), created_at = now()
      WHERE database_id = ${lease.databaseId} AND asset_id = ${lease.assetId}
        AND lease_id = ${lease.leaseId}::uuid`;
  }
}
