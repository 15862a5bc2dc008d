import { decodeText } from '@vams/text';
import { type Column, numberColumn, type Table } from '../table.ts';

type Keywords = Map<string, string>;

interface Parameter {
  name: string;
  type: string;
  bytes: number;
  range: number;
}

const HEADER_BYTES = 58;
const ascii = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

/** Flow Cytometry Standard 2.0 to 3.2, in list mode. Values are as stored: not scaled or compensated. */
export function readFcs(bytes: Uint8Array): Table {
  const header = ascii(bytes.subarray(0, HEADER_BYTES));
  if (!/^FCS\d\.\d/.test(header) || header.length < HEADER_BYTES) {
    throw new Error('The file does not start with an FCS header.');
  }
  const offset = (index: number): number => Number(header.slice(10 + index * 8, 18 + index * 8));
  if (!(offset(0) >= HEADER_BYTES && offset(1) > offset(0) && offset(1) < bytes.length)) {
    throw new Error(
      'The FCS file is cut short or damaged: its keywords are not where its header says.',
    );
  }
  const keywords = readKeywords(bytes.subarray(offset(0), offset(1) + 1));
  const mode = keywords.get('$MODE')?.toUpperCase() ?? 'L';
  if (mode !== 'L')
    throw new Error(`The FCS file holds histograms ($MODE ${mode}), not a list of events.`);

  // The header has no room for offsets of 100 MB and more, and then holds zeros.
  const [start, last] =
    offset(2) && offset(3)
      ? [offset(2), offset(3)]
      : [count(keywords, '$BEGINDATA'), count(keywords, '$ENDDATA')];
  const parameters = readParameters(keywords);
  const eventBytes = parameters.reduce((sum, parameter) => sum + parameter.bytes, 0);
  // Instruments often state the end one byte off, so the count of events is trusted over it.
  const stated = keywords.has('$TOT')
    ? count(keywords, '$TOT')
    : Math.floor((last - start + 1) / eventBytes);
  const rowCount = Math.max(Math.min(stated, Math.floor((bytes.length - start) / eventBytes)), 0);

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = isLittleEndian(keywords);
  let within = start;
  const columns = parameters.map((parameter): Column => {
    const [read, first] = [readerOf(parameter, view, littleEndian), within];
    within += parameter.bytes;
    return numberColumn(
      parameter.name,
      (row) => read(first + row * eventBytes),
      parameter.type === 'F' ? 7 : 15,
    );
  });

  const notes = [];
  if (rowCount < stated)
    notes.push(`The file is cut short: it holds ${rowCount} of ${stated} events.`);
  if (Number(keywords.get('$NEXTDATA')) > 0)
    notes.push('Only the first data set of the file is shown.');
  return { columns, rowCount, notes, properties: [['Format', header.slice(0, 6)], ...keywords] };
}

/** A doubled delimiter stands for itself, but some instruments write it for an empty value. */
function readKeywords(segment: Uint8Array): Keywords {
  const { text } = decodeText(segment.subarray(1).filter((byte) => byte !== 0));
  const delimiter = ascii(segment.subarray(0, 1));
  const escaped = text
    .replaceAll(delimiter + delimiter, '\0')
    .split(delimiter)
    .map((word) => word.replaceAll('\0', delimiter));
  const keysLookRight = escaped.every((word, at) => at % 2 === 1 || !word.includes(delimiter));
  const words = keysLookRight ? escaped : text.split(delimiter);
  const keywords: Keywords = new Map();
  for (let at = 0; at + 1 < words.length; at += 2) {
    const key = words[at]!.trim();
    keywords.set(key.startsWith('$') ? key.toUpperCase() : key, words[at + 1]!.trim());
  }
  return keywords;
}

function readParameters(keywords: Keywords): Parameter[] {
  const parameters: Parameter[] = [];
  for (let n = 1; n <= Math.max(count(keywords, '$PAR'), 1); n++) {
    const type = (keywords.get(`$P${n}DATATYPE`) ?? required(keywords, '$DATATYPE')).toUpperCase();
    const size = count(keywords, `$P${n}B`);
    const sizes = { I: [8, 16, 24, 32, 40, 48, 56, 64], F: [32], D: [64] }[type];
    if (!(type === 'A' ? size > 0 : sizes?.includes(size))) {
      throw new Error(
        `Parameter ${n} has values of type ${type} and ${size} bits, which cannot be read.`,
      );
    }
    const [name = `P${n}`, label] = [keywords.get(`$P${n}N`) || undefined, keywords.get(`$P${n}S`)];
    parameters.push({
      name: label && label !== name ? `${name} (${label})` : name,
      type,
      bytes: type === 'A' ? size : size / 8,
      range: Number(keywords.get(`$P${n}R`)),
    });
  }
  return parameters;
}

function readerOf(
  { type, bytes, range }: Parameter,
  view: DataView,
  littleEndian: boolean,
): (offset: number) => number {
  if (type === 'F') return (offset) => view.getFloat32(offset, littleEndian);
  if (type === 'D') return (offset) => view.getFloat64(offset, littleEndian);
  if (type === 'A') {
    return (offset) => Number(ascii(new Uint8Array(view.buffer, view.byteOffset + offset, bytes)));
  }
  // Bits above the range are the instrument's own flags.
  const modulus = range > 1 ? 2 ** Math.ceil(Math.log2(range)) : Infinity;
  return (offset) => {
    let value = 0;
    for (let index = 0; index < bytes; index++) {
      value =
        (value * 256 + view.getUint8(offset + (littleEndian ? bytes - 1 - index : index))) %
        modulus;
    }
    return value;
  };
}

function isLittleEndian(keywords: Keywords): boolean {
  const order = required(keywords, '$BYTEORD');
  const digits = order.replace(/\D/g, '');
  if (digits && '12345678'.startsWith(digits)) return true;
  if (digits && '87654321'.endsWith(digits)) return false;
  throw new Error(`The FCS file's byte order, ${order}, cannot be read.`);
}

function count(keywords: Keywords, key: string): number {
  const value = required(keywords, key);
  if (!/^\d+$/.test(value))
    throw new Error(`The FCS keyword ${key} is "${value}", not a whole number.`);
  return Number(value);
}

function required(keywords: Keywords, key: string): string {
  const value = keywords.get(key);
  if (value === undefined) throw new Error(`The FCS file lacks the keyword ${key}.`);
  return value;
}
