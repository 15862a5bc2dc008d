const QUOTE = 0x22;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;

/** Delimited text as RFC 4180 has it, with any line ends. It keeps offsets, and no copy of a field. */
export class Records {
  /** Where a quotation mark was opened and never closed. It is then read as a plain character. */
  unclosedQuote?: number;
  readonly #text: string;
  readonly #fieldEnds = new Offsets();
  readonly #starts = new Offsets();
  readonly #firstFields = new Offsets();

  /** Empty lines are left out. */
  constructor(text: string, delimiter: string) {
    this.#text = text;
    const separator = delimiter.charCodeAt(0);
    for (let at = 0; at < text.length; at++) {
      const first = text.charCodeAt(at);
      if (first === LF || first === CR) continue;
      this.#starts.push(at);
      this.#firstFields.push(this.#fieldEnds.length);
      for (; ; at++) {
        at = this.#endOfField(at, separator);
        this.#fieldEnds.push(at);
        if (text.charCodeAt(at) !== separator) break;
      }
    }
    this.#firstFields.push(this.#fieldEnds.length);
  }

  get length(): number {
    return this.#starts.length;
  }

  width(record: number): number {
    return this.#firstFields.at(record + 1) - this.#firstFields.at(record);
  }

  /** Empty beyond the record's end. */
  field(record: number, column: number): string {
    if (column >= this.width(record)) return '';
    const index = this.#firstFields.at(record) + column;
    const start = column === 0 ? this.#starts.at(record) : this.#fieldEnds.at(index - 1) + 1;
    const raw = this.#text.slice(start, this.#fieldEnds.at(index));
    if (!raw.includes('"')) return raw;
    const bare = raw.trim();
    const quoted = bare.length > 1 && bare.startsWith('"') && bare.endsWith('"');
    return quoted ? bare.slice(1, -1).replaceAll('""', '"') : raw;
  }

  fields(record: number): string[] {
    return Array.from({ length: this.width(record) }, (_, column) => this.field(record, column));
  }

  #endOfField(start: number, separator: number): number {
    const text = this.#text;
    let at = start;
    while (text.charCodeAt(at) === SPACE) at++;
    if (text.charCodeAt(at) === QUOTE && this.unclosedQuote === undefined) {
      let close = text.indexOf('"', at + 1);
      while (close >= 0 && text.charCodeAt(close + 1) === QUOTE)
        close = text.indexOf('"', close + 2);
      if (close < 0) this.unclosedQuote = at;
      else at = close;
    }
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === separator || code === LF || code === CR) break;
    }
    return at;
  }
}

class Offsets {
  length = 0;
  #values = new Uint32Array(1024);

  push(value: number): void {
    if (this.length === this.#values.length) {
      const full = this.#values;
      this.#values = new Uint32Array(full.length * 2);
      this.#values.set(full);
    }
    this.#values[this.length++] = value;
  }

  at(index: number): number {
    return this.#values[index]!;
  }
}
