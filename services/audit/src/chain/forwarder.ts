import { withDetails } from '@vams/audit-chain';
import { AUDIT_RECORDS_TOPIC } from '@vams/contracts';
import { Bus, type Chore, Repeats, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { AuditSettings } from '../settings.js';
import { ChainReader } from './chain-reader.js';

/** Publishes the recorded events as JSON, for a SIEM: at least once, and each stream in order. */
@Repeats({ restMs: 1000 })
export class Forwarder implements Chore {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly chains: ChainReader,
    private readonly bus: Bus,
    private readonly settings: AuditSettings,
  ) {}

  async step(): Promise<boolean> {
    if (!this.settings.forwards) return false;
    return this.store.change(async (tx) => {
      // The lock keeps a stream's records in order when there are several replicas.
      const behind = await tx.$queryRaw<{ stream: string; after: number; through: number }[]>`
        SELECT stream, forwarded.sequence::float8 AS after, heads.sequence::float8 AS through
        FROM forwarded JOIN heads USING (stream)
        WHERE forwarded.sequence < heads.sequence FOR UPDATE OF forwarded SKIP LOCKED`;
      for (const { stream, after, through } of behind) {
        const page = await this.chains.read({ stream, after, through });
        await this.bus.publish(
          page.events.map((event) => ({
            topic: AUDIT_RECORDS_TOPIC,
            key: stream,
            value: Buffer.from(JSON.stringify(withDetails(event))),
            headers: {},
          })),
        );
        await tx.forwarded.update({ where: { stream }, data: { sequence: page.next ?? through } });
      }
      return behind.length > 0;
    });
  }
}
