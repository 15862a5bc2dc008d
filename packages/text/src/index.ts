export { decodeStream } from './decode-stream.js';
export { decodeText, type DecodedText } from './decode-text.js';
export { markedEncoding, TextDecodingError } from './decoder.js';
