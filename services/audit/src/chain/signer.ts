import { ChainCheck, type Checkpoint, FIRST_HASH, type Place } from '@vams/audit-chain';
import { type AuditChain, AuditStream } from '@vams/contracts';
import {
  auditMessage,
  type Chore,
  gauge,
  InjectLogger,
  type Logger,
  Repeats,
  Store,
  SYSTEM_ACTOR,
} from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { STREAMS, toCheckpointRow } from '../rows.js';
import { AuditSettings } from '../settings.js';
import { Anchor } from './anchor.js';
import { ChainReader } from './chain-reader.js';
import { OwnLinks } from './own-links.js';

interface Head extends Place {
  stream: string;
  lastEvent: number;
  lastCheckpoint: number;
  expiredThrough: number;
}

/** Signs the head of each chain, but only one that continues what was signed before. */
@Repeats({ restMs: 10_000 })
export class Signer implements Chore {
  readonly #broken = new Set<string>();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly chains: ChainReader,
    private readonly links: OwnLinks,
    private readonly anchor: Anchor,
    private readonly settings: AuditSettings,
    @InjectLogger() private readonly logger: Logger,
  ) {
    gauge('vams_audit_broken_chains', 'Streams that no longer continue their anchor', async () => [
      { value: this.#broken.size },
    ]);
  }

  async step(): Promise<boolean> {
    await this.sign();
    return false;
  }

  /** Replicas need not take turns: the worst that a race leaves is an anchor one round old. */
  sign(): Promise<AuditChain[]> {
    const signing = this.#turn.then(() => this.#signAll());
    this.#turn = signing.catch(() => {});
    return signing;
  }

  async #signAll(): Promise<AuditChain[]> {
    // In this order, so that an anchor is never ahead of an untouched head.
    const anchors = await this.anchor.read();
    const heads = await this.#heads();
    const unanchored = heads.filter((head) => !anchors.has(head.stream) && head.lastCheckpoint > 0);
    if (unanchored.length > 0) {
      // On the first start, another replica may have made it since we looked.
      if ((await this.anchor.read()).size > anchors.size) return this.#signAll();
      await this.#reportLostAnchor(unanchored);
    }

    const fresh: Checkpoint[] = [];
    for (const head of heads) {
      const anchor = anchors.get(head.stream);
      const sound = !anchor || (await this.#continues(anchor, head));
      this.#note(head.stream, sound);
      if (!sound || anchor?.hash === head.hash) continue;
      const checkpoint = this.settings.key.signCheckpoint(head.stream, head);
      anchors.set(head.stream, checkpoint);
      fresh.push(checkpoint);
    }
    if (fresh.length > 0) await this.anchor.write([...anchors.values()]);
    await this.#keep(heads, anchors);

    return heads.map(({ stream, sequence, lastEvent, lastCheckpoint, expiredThrough }) => {
      const anchor = anchors.get(stream)!;
      const furthest = Math.max(sequence, lastEvent, lastCheckpoint, anchor.sequence);
      return { stream, sequence: furthest, expiredThrough, anchor };
    });
  }

  /** Also stores a checkpoint that reached the anchor just before a crash. */
  async #keep(heads: Head[], anchors: Map<string, Checkpoint>): Promise<void> {
    const data = heads.flatMap(({ stream, lastCheckpoint }) => {
      const anchor = anchors.get(stream)!;
      const isNew = anchor.sequence > lastCheckpoint && !this.#broken.has(stream);
      return isNew ? [toCheckpointRow(anchor)] : [];
    });
    if (data.length === 0) return;
    await this.store.prisma.checkpoint.createMany({ data, skipDuplicates: true });
  }

  #heads(): Promise<Head[]> {
    return this.store.prisma.$queryRaw`
      SELECT stream, coalesce(sequence, 0)::float8 AS sequence, coalesce(hash, ${FIRST_HASH}) AS hash,
        coalesce((SELECT max(sequence) FROM events WHERE stream = known.stream), 0)::float8
          AS "lastEvent",
        greatest(expired, (SELECT max(sequence) FROM checkpoints
          WHERE stream = known.stream AND NOT expiry))::float8 AS "lastCheckpoint",
        expired::float8 AS "expiredThrough"
      FROM unnest(${STREAMS}::text[]) AS known (stream) LEFT JOIN heads USING (stream), LATERAL (
        SELECT coalesce(max(sequence), 0) AS expired FROM checkpoints
        WHERE stream = known.stream AND expiry) AS expiry
      ORDER BY stream`;
  }

  /** Otherwise we would put our signature on whatever someone had written into the database. */
  async #continues(anchor: Checkpoint, head: Head): Promise<boolean> {
    if (head.sequence < anchor.sequence) return false;
    if (this.links.lead(anchor.hash, head.hash)) return true;
    const check = new ChainCheck(head.stream, this.settings.trusted, anchor);
    check.expect(head);
    let after: number | undefined = anchor.sequence;
    while (after !== undefined && check.ok) {
      const page = await this.chains.read({ stream: head.stream, after, through: head.sequence });
      check.page(page);
      after = page.next;
    }
    return check.finish().ok;
  }

  #note(stream: string, sound: boolean): void {
    if (sound) return void this.#broken.delete(stream);
    if (this.#broken.has(stream)) return;
    this.#broken.add(stream);
    const advice = 'is no longer signed. Run "vamscli audit verify"';
    this.logger.error(`The audit stream ${stream} does not continue its anchor, and ${advice}`);
  }

  /** It goes into the chain, since deleting the anchor is how a cut would be hidden. */
  async #reportLostAnchor(heads: Head[]): Promise<void> {
    const details = {
      heads: Object.fromEntries(heads.map((head) => [head.stream, head.sequence])),
    };
    const entry = { stream: AuditStream.ERRORS, actor: SYSTEM_ACTOR, type: 'anchor_renewed' };
    await this.store.emit(auditMessage({ ...entry, details }));
  }
}
