import { createHash } from 'node:crypto';
import type { ChainPage } from './chain-check.js';
import { withDetails } from './event.js';
import { type AuditKey, FORMAT } from './signatures.js';

export interface ExportHeader {
  exportedBy: string;
  /** The present key, and then any that were used before. */
  publicKeys: string[];
  /** The streams that the export has in full. A selection of events has none. */
  chains: string[];
  filter: object;
}

/** Makes the text of an export piece by piece. Its last line signs all the others. */
export class ExportWriter {
  readonly #digest = createHash('sha256');
  #events = 0;

  constructor(private readonly key: AuditKey) {}

  header(header: ExportHeader): string {
    const timestamp = new Date().toISOString();
    return this.#lines([{ kind: 'header', format: FORMAT, timestamp, ...header }]);
  }

  page({ start, checkpoints, events }: ChainPage): string {
    this.#events += events.length;
    return this.#lines([
      ...(start ? [{ kind: 'start', ...start }] : []),
      ...checkpoints.map((checkpoint) => ({ kind: 'checkpoint', ...checkpoint })),
      ...events.map((event) => ({ kind: 'event', ...withDetails(event) })),
    ]);
  }

  end(): string {
    const sha256 = this.#digest.digest('hex');
    const signature = this.key.signExport(sha256);
    return `${JSON.stringify({ kind: 'end', events: this.#events, sha256, signature })}\n`;
  }

  #lines(records: object[]): string {
    const text = records.map((record) => `${JSON.stringify(record)}\n`).join('');
    this.#digest.update(text);
    return text;
  }
}
