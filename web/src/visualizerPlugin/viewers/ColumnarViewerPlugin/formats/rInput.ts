/** R's missing integer, which is also its missing logical. */
export const NA_INTEGER = -(2 ** 31);
/** R's missing number is the NaN that ends in this. */
const NA_PAYLOAD = 1954n;

/** The numbers and strings of a serialized R object, in one of its three forms. */
export interface RInput {
  integer(): number;
  /** `null` for NA. Another NaN comes as its bits, which a 64-bit integer column needs. */
  real(): number | bigint | null;
  string(length: number): Uint8Array;
  raw(length: number): number[];
  /** No count in the file can honestly be larger. */
  readonly remaining: number;
}

export const cutShort = (): Error => new Error('The RDS file is cut short or damaged.');

export function openRInput(bytes: Uint8Array): RInput {
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, 4));
  if (/^[XB]\n/.test(start)) return binaryInput(bytes, start.startsWith('B'));
  if (/^A\r?\n/.test(start)) return textInput(bytes);
  if (/^RD[XAB]\d/.test(start)) {
    throw new Error(
      'This is an R workspace, made by save(). Write one table with saveRDS() instead.',
    );
  }
  if (start === '(µ/ý')
    throw new Error('The file is compressed with zstd. Save it with gzip, bzip2 or xz.');
  throw new Error('The file does not start like an RDS file.');
}

function binaryInput(bytes: Uint8Array, littleEndian: boolean): RInput {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = 2;
  function take(length: number): number {
    if (length < 0 || offset + length > bytes.length) throw cutShort();
    offset += length;
    return offset - length;
  }
  const string = (length: number): Uint8Array => bytes.subarray(take(length), offset);
  return {
    integer: () => view.getInt32(take(4), littleEndian),
    real() {
      const at = take(8);
      const value = view.getFloat64(at, littleEndian);
      if (!Number.isNaN(value)) return value;
      const bits = view.getBigInt64(at, littleEndian);
      return BigInt.asUintN(32, bits) === NA_PAYLOAD ? null : bits;
    },
    string,
    raw: (length) => [...string(length)],
    get remaining() {
      return bytes.length - offset;
    },
  };
}

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** One value to a line. Strings have C's escapes, for spaces too. */
function textInput(bytes: Uint8Array): RInput {
  let offset = bytes.indexOf(0x0a) + 1;
  const decoder = new TextDecoder();
  function line(): string {
    const end = bytes.indexOf(0x0a, offset);
    if (end < 0) throw cutShort();
    const text = decoder.decode(bytes.subarray(offset, end)).trim();
    offset = end + 1;
    return text;
  }
  return {
    integer() {
      const text = line();
      if (text !== 'NA' && !/^-?\d{1,10}$/.test(text)) throw cutShort();
      return text === 'NA' ? NA_INTEGER : Number(text);
    },
    real() {
      const text = line();
      if (text.includes('0x'))
        throw new Error('The RDS file has hexadecimal numbers, which cannot be read.');
      return text === 'NA' ? null : Number(text.replace('Inf', 'Infinity'));
    },
    string: () =>
      Uint8Array.from(line().matchAll(/\\([0-7]{1,3})|\\(.)|./g), ([plain, octal, escaped]) =>
        octal ? parseInt(octal, 8) : (ESCAPES[escaped ?? ''] ?? (escaped ?? plain).charCodeAt(0)),
      ),
    raw: (length) => Array.from({ length }, () => parseInt(line(), 16)),
    get remaining() {
      return bytes.length - offset;
    },
  };
}
