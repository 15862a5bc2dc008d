import type { Checkpoint } from '@vams/audit-chain';
import { AuditStream } from '@vams/contracts';
import { auditMessage, type Chore, Repeats, Store, SYSTEM_ACTOR } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { STREAMS, toCheckpoint, toCheckpointRow } from '../rows.js';
import { AuditSettings } from '../settings.js';

const DAY_MS = 24 * 3600_000;
const EVENTS_AT_A_TIME = 20_000;
const CHECKPOINTS_AT_A_TIME = 1000;

/**
 * Removes the oldest events, and signs where each chain then begins. Age is judged by the signed
 * time of a checkpoint, so that nobody can have events removed by backdating their rows.
 */
@Repeats({ restMs: 3600_000 })
export class Retention implements Chore {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly settings: AuditSettings,
  ) {}

  async step(): Promise<boolean> {
    let more = false;
    for (const stream of STREAMS) {
      const due = await this.#findDue(stream);
      if (!due) continue;
      await this.#expireThrough(due);
      more = true;
    }
    return more;
  }

  async #findDue(stream: string): Promise<Checkpoint | undefined> {
    const cutoff = new Date(Date.now() - this.settings.retentionDays * DAY_MS);
    const oldest = await this.store.prisma.checkpoint.findMany({
      where: { stream, expiry: false, time: { lt: cutoff } },
      orderBy: { sequence: 'asc' },
      take: CHECKPOINTS_AT_A_TIME,
    });
    const furthest = Number(oldest[0]?.sequence) + EVENTS_AT_A_TIME;
    return oldest
      .map(toCheckpoint)
      .findLast(
        (each) => each.sequence <= furthest && this.settings.trusted.signedCheckpoint(each),
      );
  }

  #expireThrough(checkpoint: Checkpoint): Promise<void> {
    const { stream, sequence } = checkpoint;
    const expiry = this.settings.key.signCheckpoint(stream, checkpoint, { expiry: true });
    return this.store.change(async (tx, emit) => {
      // Replicas take turns, and the later one finds nothing left.
      await tx.$executeRaw`SELECT pg_advisory_xact_lock('checkpoints'::regclass::oid::bigint)`;
      await tx.checkpoint.createMany({ data: [toCheckpointRow(expiry)], skipDuplicates: true });
      const { count } = await tx.event.deleteMany({
        where: { stream, sequence: { lte: sequence } },
      });
      await tx.checkpoint.deleteMany({
        where: { stream, OR: [{ sequence: { lt: sequence } }, { sequence, expiry: false }] },
      });
      if (count === 0) return;
      const { retentionDays } = this.settings;
      const details = { stream, through: sequence, count, retentionDays };
      const entry = { stream: AuditStream.ACTIONS, actor: SYSTEM_ACTOR, type: 'audit_expired' };
      emit(auditMessage({ ...entry, details }));
    });
  }
}
