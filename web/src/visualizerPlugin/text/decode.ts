import { type DecodedText, decodeText } from '@vams/text';

const DECLARATION = /<\?xml[^>]*encoding=["']([\w-]+)|<meta[^>]*charset=["']?([\w-]+)/i;

/** Unicode if the bytes are that. Otherwise the chosen code page, the declared one, or a guess. */
export function decodeFile(bytes: Uint8Array, codePage?: string): DecodedText {
  const decoded = decodeText(bytes);
  if (!decoded.guessed) return decoded;
  const declared = DECLARATION.exec(decoded.text.slice(0, 2048))?.slice(1).find(Boolean);
  const named = codePage ?? declared;
  // The bytes have shown a declaration of Unicode to be wrong.
  if (!named || /^utf/i.test(named)) return decoded;
  try {
    const decoder = new TextDecoder(named);
    return { text: decoder.decode(bytes), encoding: decoder.encoding, guessed: !!codePage };
  } catch {
    return decoded;
  }
}
