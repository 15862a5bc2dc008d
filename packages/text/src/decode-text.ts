import { createDecoder, markedEncoding } from './decoder.js';

export interface DecodedText {
  text: string;
  /** The WHATWG name of the encoding that was used. */
  encoding: string;
  /** The bytes were not Unicode and no encoding was named, so letters past ASCII may be wrong. */
  guessed: boolean;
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

function decodeAs(encoding: string, bytes: Uint8Array): { text: string; encoding: string } {
  const decoder = createDecoder(encoding);
  return { text: decoder.decode(bytes), encoding: decoder.encoding };
}
