export class TextDecodingError extends Error {
  override name = 'TextDecodingError';
}

export interface Decoder {
  encoding: string;
  /** With `stream`, a character that is cut short is kept for the next call. */
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
}

/** Each pattern is tried on the first four bytes in hex. UTF-32's marks begin like UTF-16's. */
const SIGNATURES: [RegExp, string][] = [
  [/^efbbbf/, 'utf-8'],
  [/^(fffe|(?!00)..00)0000/, 'utf-32le'],
  [/^0000(feff|00(?!00)..)/, 'utf-32be'],
  [/^(fffe|(?!00)..00)/, 'utf-16le'],
  [/^(feff|00(?!00)..)/, 'utf-16be'],
];

export function markedEncoding(bytes: Uint8Array): string | undefined {
  const digits = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0'));
  const start = digits.join('');
  return SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
}

export function createDecoder(encoding: string): Decoder {
  const decoder = explained(`"${encoding}" is not a known text encoding`, (): Decoder =>
    encoding.startsWith('utf-32') ? utf32(encoding) : new TextDecoder(encoding, { fatal: true }),
  );
  return {
    encoding: decoder.encoding,
    decode: (bytes, options) =>
      explained(`The file is not valid ${encoding} text`, () => decoder.decode(bytes, options)),
  };
}

function explained<T>(message: string, attempt: () => T): T {
  try {
    return attempt();
  } catch (cause) {
    throw new TextDecodingError(message, { cause });
  }
}

/** TextDecoder has no UTF-32. */
function utf32(encoding: string): Decoder {
  let rest = new Uint8Array();
  let started = false;
  return {
    encoding,
    decode(chunk, options) {
      const bytes = new Uint8Array(rest.length + chunk.length);
      bytes.set(rest);
      bytes.set(chunk, rest.length);
      const view = new DataView(bytes.buffer);
      const end = options?.stream ? bytes.length - (bytes.length % 4) : bytes.length;
      let text = '';
      for (let offset = 0; offset < end; offset += 4) {
        const code = view.getUint32(offset, encoding === 'utf-32le');
        if (started || code !== 0xfeff) text += String.fromCodePoint(code);
        started = true;
      }
      rest = bytes.subarray(end);
      return text;
    },
  };
}
