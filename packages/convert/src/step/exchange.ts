import { refuse, show } from '../errors.js';
import { parseRecords, type Records, type Value } from './records.js';

const STRING_OR_COMMENT = /'[^']*'|\/\*[^]*?(?:\*\/|$)/g;

/** The entities of an ISO 10303-21 file by their names, such as `#12`. Few are ever parsed. */
export class Exchange {
  /** The text after the equals sign. */
  readonly entities = new Map<string, string>();
  readonly #header: string[] = [];

  constructor(file: string) {
    const text = file
      .replace(/[\r\n]+/g, '')
      .replace(STRING_OR_COMMENT, (match) => (match.startsWith("'") ? match : ''));
    if (!/^\s*ISO-10303-21\s*;/.test(text))
      refuse('the file is not STEP: it does not begin with "ISO-10303-21;"');
    for (const statement of statements(text)) {
      if (statement === 'END-ISO-10303-21') return;
      const match = /^#0*(\d+)\s*=\s*/.exec(statement);
      if (match) this.#add(`#${match[1]}`, statement.slice(match[0].length));
      else if (this.entities.size === 0) this.#header.push(statement);
      else if (!/^(ENDSEC|DATA)\b/.test(statement))
        refuse(`${show(statement)} is not a STEP entity`);
    }
    refuse('the file is cut short: it does not end with "END-ISO-10303-21;"');
  }

  #add(id: string, body: string): void {
    if (this.entities.has(id)) refuse(`the entity ${id} is defined twice`);
    this.entities.set(id, body);
  }

  /** Empty for anything but the name of an entity. */
  records(id: Value | undefined): Records {
    const body = typeof id === 'string' ? this.entities.get(id) : undefined;
    return body === undefined
      ? new Map()
      : (parseRecords(body) ?? refuse(`the entity ${String(id)} is malformed: ${show(body)}`));
  }

  /** The parameters of an entity of one type. */
  parameters(id: Value | undefined): Value[] {
    return this.records(id).values().next().value ?? [];
  }

  /** The names of the entities of this type. */
  all(type: string): string[] {
    const pattern = new RegExp(`^${type}\\s*\\(`);
    return this.entities
      .keys()
      .filter((id) => pattern.test(this.entities.get(id)!))
      .toArray();
  }

  references(id: string): string[] {
    const matches = this.entities.get(id)!.matchAll(/'[^']*'|#0*(\d+)/g);
    return [...matches].filter((match) => match[1]).map((match) => `#${match[1]}`);
  }

  toBytes(): Uint8Array {
    const entities = this.entities.entries().map(([id, body]) => `${id}=${body}`);
    return Buffer.from(
      [...this.#header, ...entities, 'ENDSEC', 'END-ISO-10303-21', ''].join(';\n'),
    );
  }
}

function* statements(text: string): Generator<string> {
  let start = 0;
  for (const match of text.matchAll(/'[^']*'|;/g)) {
    if (match[0] !== ';') continue;
    const statement = text.slice(start, match.index).trim();
    if (statement) yield statement;
    start = match.index + 1;
  }
}
