import { Injectable } from '@nestjs/common';
import type * as wire from '@vams/api';
import { AuditKey, ChainCheck, type ChainPage, ExportWriter, TrustedKeys } from '@vams/audit-chain';
import { type AuditChain, type AuditFilter, AuditService } from '@vams/contracts';
import { Calling, Keyring } from '@vams/platform';
import { fromAuditFilter } from '../dialects/audit.js';

const SELECTION_PAGE_SIZE = 1000;

/** Verifies and exports the audit log. Both read it page by page, whatever its size. */
@Injectable()
export class AuditProofs {
  readonly #key: AuditKey;

  constructor(
    @Calling(AuditService) private readonly log: AuditService,
    keyring: Keyring,
  ) {
    this.#key = new AuditKey(keyring);
  }

  async verify(
    query: wire.AuditVerifyQuery,
    isAbandoned: () => boolean,
  ): Promise<wire.AuditVerification> {
    const { chains, publicKeys } = await this.log.signAuditChains({});
    const keys = new TrustedKeys(publicKeys);
    const streams = [];
    for (const chain of chosen(chains, query)) {
      const check = new ChainCheck(chain.stream, keys);
      for await (const page of this.#pagesOf(chain, fromAuditFilter(query).from)) {
        if (isAbandoned()) break;
        check.page(page);
      }
      streams.push({ ...check.finish(), stream: chain.stream as wire.AuditStream });
    }
    const events = streams.reduce((sum, stream) => sum + stream.events, 0);
    return { ok: streams.every(({ ok }) => ok), events, publicKeys, streams };
  }

  /** Rejects before any text is made if the log cannot be reached. */
  async export(query: wire.AuditFilter, exportedBy: string): Promise<AsyncIterable<string>> {
    const { chains, publicKeys } = await this.log.signAuditChains({});
    const filter = fromAuditFilter(query);
    const isWhole = Object.values({ ...filter, stream: undefined }).every((v) => v === undefined);
    const whole = isWhole ? chosen(chains, query) : [];
    const sources = isWhole ? whole.map((chain) => this.#pagesOf(chain)) : [this.#select(filter)];
    const header = { exportedBy, publicKeys, chains: whole.map(({ stream }) => stream) };
    const writer = new ExportWriter(this.#key);
    return (async function* () {
      yield writer.header({ ...header, filter: query });
      for (const pages of sources) for await (const page of pages) yield writer.page(page);
      yield writer.end();
    })();
  }

  async *#pagesOf(chain: AuditChain, from?: Date): AsyncGenerator<ChainPage> {
    const stretch = { stream: chain.stream, through: chain.sequence };
    yield { checkpoints: [chain.anchor], events: [] };
    let page = await this.log.readAuditChain({ ...stretch, after: 0, from });
    yield page;
    while (page.next !== undefined) {
      page = await this.log.readAuditChain({ ...stretch, after: page.next });
      yield page;
    }
  }

  async *#select(filter: AuditFilter): AsyncGenerator<ChainPage> {
    let token: string | undefined;
    do {
      const page = { size: SELECTION_PAGE_SIZE, token };
      const { records, nextToken } = await this.log.listAuditEvents({ filter, page });
      yield { checkpoints: [], events: records };
      token = nextToken;
    } while (token);
  }
}

function chosen(chains: AuditChain[], { stream }: wire.AuditVerifyQuery): AuditChain[] {
  return stream ? chains.filter((chain) => chain.stream === stream) : chains;
}
