import { constants } from 'node:buffer';
import { decodeText, TextDecodingError } from '@vams/text';
import { ConversionError, refuse, show } from './errors.js';

export function readText(bytes: Uint8Array): string {
  if (bytes.length > constants.MAX_STRING_LENGTH) {
    refuse(
      `the file has ${bytes.length} bytes, and text is read up to ${constants.MAX_STRING_LENGTH}`,
    );
  }
  try {
    // DOS programs end a text file with Ctrl-Z.
    const { text } = decodeText(bytes);
    return text.endsWith('\x1a') ? text.slice(0, -1) : text;
  } catch (error) {
    if (!(error instanceof TextDecodingError)) throw error;
    return refuse(error.message.replace(/^The/, 'the'));
  }
}

export function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

export function* lines(text: string): Generator<string> {
  const end = /\r\n?|\n/g;
  let start = 0;
  while (start < text.length) {
    const match = end.exec(text);
    yield text.slice(start, match?.index);
    start = match ? end.lastIndex : text.length;
  }
}

export interface Statement {
  /** In lower case. */
  keyword: string;
  words: string[];
  /** All that follows the keyword, for names with spaces. */
  rest: string;
}

/** Visits the statements of an OBJ or MTL file, and adds the line to any refusal. */
export function eachStatement(text: string, visit: (statement: Statement) => void): void {
  let number = 0;
  let pending = '';
  const flush = (): void => {
    const statement = pending.trim();
    pending = '';
    if (statement === '' || statement.startsWith('#')) return;
    const [keyword = '', ...words] = statement.split(/\s+/);
    const comment = words.findIndex((word) => word.startsWith('#'));
    if (comment >= 0) words.length = comment;
    visit({ keyword: keyword.toLowerCase(), words, rest: statement.slice(keyword.length).trim() });
  };
  try {
    for (const line of lines(text)) {
      number++;
      const trimmed = line.trimEnd();
      // A comment may end in a Windows folder.
      const continues = trimmed.endsWith('\\') && !trimmed.trimStart().startsWith('#');
      pending += continues ? `${trimmed.slice(0, -1)} ` : trimmed;
      if (!continues) flush();
    }
    flush();
  } catch (error) {
    if (!(error instanceof ConversionError)) throw error;
    refuse(`line ${number}: ${error.message}`);
  }
}

/** NaN for what is no number. Some exporters write the decimal comma of their locale. */
export function toNumber(word: string | undefined): number {
  if (!word) return NaN;
  const value = Number(word);
  return Number.isNaN(value) ? Number(word.replace(',', '.')) : value;
}

export function finite(word: string | undefined): number {
  if (word === undefined) refuse('a number is missing');
  const value = toNumber(word);
  return Number.isFinite(value) ? value : refuse(`${show(word)} is not a finite number`);
}

/** Reads text word by word, for formats in which line ends mean little. */
export class Words {
  readonly #text: string;
  readonly #word = /\S+/g;
  #position: number;

  constructor(text: string, start = 0) {
    this.#text = text;
    this.#position = start;
  }

  next(): string | undefined {
    this.#word.lastIndex = this.#position;
    const word = this.#word.exec(this.#text)?.[0];
    if (word !== undefined) this.#position = this.#word.lastIndex;
    return word;
  }

  restOfLine(): string {
    const rest = /[^\r\n]*/y;
    rest.lastIndex = this.#position;
    const text = rest.exec(this.#text)![0];
    this.#position += text.length;
    return text.trim();
  }

  /** The line of the last word. It is counted when asked for, which only a refusal does. */
  get line(): number {
    return lines(this.#text.slice(0, this.#position)).reduce((count) => count + 1, 0) || 1;
  }
}
