export interface DecodedText {
  text: string;
  /** The WHATWG name of the encoding that was used. */
  encoding: string;
  /** The bytes were not Unicode and no encoding was named, so letters past ASCII may be wrong. */
  guessed: boolean;
}

export class TextDecodingError extends Error {
  override name = 'TextDecodingError';
}

/**
 * Decodes a file however it was saved. A byte-order mark or the zero bytes of UTF-16 and UTF-32
 * win, then the `encoding` given, then UTF-8. Anything else is taken for Windows-1252.
 */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const known = markedEncoding(bytes) ?? encoding;
  if (known !== undefined) return { ...decodeAs(known, bytes), guessed: false };
  try {
    return { ...decodeAs('utf-8', bytes), guessed: false };
  } catch {
    return { ...decodeAs('windows-1252', bytes), guessed: true };
  }
}

/** Each pattern is tried on the first four bytes in hex. UTF-32's marks begin like UTF-16's. */
const SIGNATURES: [RegExp, string][] = [
  [/^efbbbf/, 'utf-8'],
  [/^(fffe|(?!00)..00)0000/, 'utf-32le'],
  [/^0000(feff|00(?!00)..)/, 'utf-32be'],
  [/^(fffe|(?!00)..00)/, 'utf-16le'],
  [/^(feff|00(?!00)..)/, 'utf-16be'],
];

function markedEncoding(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  return SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
}

function decodeAs(encoding: string, bytes: Uint8Array): { text: string; encoding: string } {
  try {
    if (encoding.startsWith('utf-32')) {
      return { text: decodeUtf32(bytes, encoding === 'utf-32le'), encoding };
    }
    const decoder = new TextDecoder(encoding, { fatal: true });
    return { text: decoder.decode(bytes), encoding: decoder.encoding };
  } catch (cause) {
    const unknown = (cause as NodeJS.ErrnoException).code === 'ERR_ENCODING_NOT_SUPPORTED';
    const message = unknown
      ? `"${encoding}" is not a known text encoding`
      : `The file is not valid ${encoding} text`;
    throw new TextDecodingError(message, { cause });
  }
}

/** TextDecoder has no UTF-32. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    text += String.fromCodePoint(view.getUint32(offset, littleEndian));
  }
  return text.replace(/^\uFEFF/, '');
}
