import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { ChainCheck, type ChainReport } from './chain-check.js';
import { type ChainedEvent, isIntact } from './event.js';
import type { ExportHeader } from './export-writer.js';
import { detailsOf } from './line.js';
import { type Checkpoint, FORMAT, PUBLIC_KEY, TrustedKeys } from './signatures.js';

const MAX_PROBLEMS = 100;

export class NotAnExport extends Error {
  override name = 'NotAnExport';
}

export interface ExportReport {
  ok: boolean;
  events: number;
  /** Those that the signatures were checked with. */
  publicKeys: string[];
  /** Empty for a selection of events, which has no whole chain. */
  streams: ChainReport[];
  /** Those of the file, and then those of its streams. */
  problems: string[];
}

type Line =
  | ({ kind: 'event'; details: unknown } & ChainedEvent)
  | ({ kind: 'start' | 'checkpoint' } & Checkpoint)
  | { kind: 'end'; events: number; sha256: string; signature: string };

/** Needs no server. Without `publicKeys`, it has only the file's own word for who signed it. */
export async function checkExport(
  lines: AsyncIterable<string> | Iterable<string>,
  publicKeys?: string[],
): Promise<ExportReport> {
  let check: ExportCheck | undefined;
  let number = 0;
  for await (const line of lines) {
    number++;
    const text = line.trim();
    if (!text) continue;
    if (check) check.add(text, number);
    else check = new ExportCheck(text, publicKeys);
  }
  if (!check) throw new NotAnExport('it is empty');
  return check.finish();
}

class ExportCheck {
  readonly #digest = createHash('sha256');
  readonly #problems: string[] = [];
  readonly #publicKeys: string[];
  readonly #keys: TrustedKeys;
  readonly #chains: Map<string, ChainCheck>;
  #events = 0;
  #ended = false;

  constructor(firstLine: string, publicKeys: string[] | undefined) {
    const header = readHeader(firstLine);
    this.#publicKeys = publicKeys ?? header.publicKeys;
    this.#keys = new TrustedKeys(this.#publicKeys);
    this.#chains = new Map(header.chains.map((name) => [name, new ChainCheck(name, this.#keys)]));
    this.#digest.update(`${firstLine}\n`);
  }

  add(text: string, number: number): void {
    let problem;
    try {
      problem = this.#ended ? 'comes after the end' : this.#take(JSON.parse(text) as Line);
    } catch {
      // Whatever its shape, a line that cannot be checked is not one that the server wrote.
      problem = 'cannot be read';
    }
    if (!this.#ended) this.#digest.update(`${text}\n`);
    if (problem && this.#problems.length < MAX_PROBLEMS) {
      this.#problems.push(`Line ${number} ${problem}`);
    }
  }

  finish(): ExportReport {
    const streams = [...this.#chains.values()].map((chain) => chain.finish());
    const problems = [
      ...this.#problems,
      ...(this.#ended ? [] : ['The file is cut short: its signed last line is missing']),
      ...streams.flatMap((stream) => stream.problems.map(({ message }) => message)),
    ];
    const ok = problems.length === 0;
    return { ok, events: this.#events, publicKeys: this.#publicKeys, streams, problems };
  }

  #take(line: Line): string | undefined {
    if (line.kind === 'end') {
      this.#ended = true;
      if (!this.#keys.signedExport(line.sha256, line.signature)) {
        return 'is not signed by a trusted key';
      }
      const same = line.sha256 === this.#digest.digest('hex') && line.events === this.#events;
      return same ? undefined : 'signs other lines than those before it';
    }
    const chain = this.#chains.get(line.stream);
    if (line.kind === 'event') {
      this.#events++;
      chain?.event(line);
      // A chain names its own edits.
      const intact =
        (chain ?? isIntact(line)) && isDeepStrictEqual(line.details, detailsOf(line.line));
      return intact ? undefined : `has a changed event: ${line.stream}, event ${line.sequence}`;
    }
    if (line.kind === 'checkpoint' && chain) chain.checkpoint(line);
    else if (line.kind === 'start' && line.expiry && chain) chain.start(line);
    else return 'is not part of an export';
    return undefined;
  }
}

function readHeader(text: string): ExportHeader {
  let header: Partial<ExportHeader & { format: string }> | undefined;
  try {
    header = JSON.parse(text) as typeof header;
  } catch {
    throw new NotAnExport('its first line is not JSON');
  }
  if (header?.format !== FORMAT) throw new NotAnExport(`its first line is no ${FORMAT} header`);
  const { publicKeys, chains } = header;
  if (!isListOf(publicKeys, PUBLIC_KEY) || !isListOf(chains, /^[a-z-]+$/)) {
    throw new NotAnExport('its header is damaged');
  }
  return header as ExportHeader;
}

function isListOf(list: unknown, pattern: RegExp): boolean {
  return (
    Array.isArray(list) && list.every((item) => typeof item === 'string' && pattern.test(item))
  );
}
