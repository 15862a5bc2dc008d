import { refuse, show } from '../errors.js';
import { Numbers } from '../mesh/numbers.js';
import type { Warn } from '../model.js';
import { latin1, readText, toNumber, Words } from '../text.js';
import { type Element, type Header, type Property, readHeader, type Scalar } from './header.js';

const MAX_BINARY_HEADER = 2 ** 20;

/** One property of every element. A list is its length followed by its items. */
export interface Column extends Property {
  values: Numbers;
}

export interface Table {
  name: string;
  count: number;
  columns: Column[];
}

interface Body {
  /** Undefined at the end. */
  next(type: Scalar): number | undefined;
  /** No more of these elements could fit in the file. */
  capacity(element: Element): number;
  hasMore(): boolean;
}

/** Reads all the data, and keeps the properties that are `wanted`. */
export function readTables(
  bytes: Uint8Array,
  wanted: (property: string) => boolean,
  warn: Warn,
): { header: Header; tables: Table[] } {
  const { header, body } = open(bytes);
  const tables = header.elements.map((element) => readTable(element, body, wanted));
  if (body.hasMore())
    warn('the file holds more data than its header counts, and the rest is left out');
  return { header, tables };
}

function readTable(element: Element, body: Body, wanted: (property: string) => boolean): Table {
  const { name, count, properties } = element;
  if (properties.length === 0) return { name, count, columns: [] };
  if (count > body.capacity(element)) {
    refuse(`the header counts ${count} of ${show(name)}, but the file is too short for them`);
  }
  const columns = properties.map((property) => ({
    ...property,
    values: new Numbers(),
    kept: wanted(property.name),
  }));
  let row = 0;
  const next = (type: Scalar): number =>
    body.next(type) ?? refuse(`the file is cut short: it ends in ${name} ${row + 1} of ${count}`);
  for (; row < count; row++) {
    for (const { type, lengthType, values, kept } of columns) {
      const length = lengthType ? next(lengthType) : 1;
      if (!Number.isInteger(length) || length < 0)
        refuse(`${name} ${row + 1} has a list of ${length} items`);
      if (kept && lengthType) values.push(length);
      for (let item = 0; item < length; item++) {
        const value = next(type);
        if (kept) values.push(value);
      }
    }
  }
  return { name, count, columns: columns.filter(({ kept }) => kept) };
}

function open(file: Uint8Array): { header: Header; body: Body } {
  const bytes = latin1(file.subarray(0, 3)) === '\xef\xbb\xbf' ? file.subarray(3) : file;
  const start = latin1(bytes.subarray(0, MAX_BINARY_HEADER));
  if (/^[ \t]*format[ \t]+binary/im.test(start)) {
    const header = readHeader(start);
    return { header, body: binaryBody(bytes.subarray(header.length), header.format) };
  }
  const text = readText(bytes);
  const header = readHeader(text);
  if (header.format !== 'ascii') refuse('the file is binary PLY, but was saved as text');
  return { header, body: textBody(text, header.length) };
}

function binaryBody(bytes: Uint8Array, format: Header['format']): Body {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = format === 'binary_little_endian';
  let offset = 0;
  return {
    next(type) {
      offset += type.size;
      return offset > bytes.length ? undefined : type.read(view, offset - type.size, littleEndian);
    },
    capacity: ({ properties }) =>
      bytes.length /
      properties.reduce((size, { type, lengthType = type }) => size + lengthType.size, 0),
    hasMore: () => bytes.subarray(offset).some((byte) => byte > 32),
  };
}

function textBody(text: string, start: number): Body {
  const words = new Words(text, start);
  return {
    next() {
      const word = words.next();
      if (word === undefined) return undefined;
      const value = toNumber(word);
      // Scanners write "nan" for a point that they missed.
      if (!Number.isNaN(value) || /^[+-]?(nan|inf|1\.#)/i.test(word)) return value;
      return refuse(`line ${words.line}: ${show(word)} is not a number`);
    },
    capacity: ({ properties }) => (text.length - start) / properties.length,
    hasMore: () => words.next() !== undefined,
  };
}
