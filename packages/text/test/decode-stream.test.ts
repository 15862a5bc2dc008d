import * as fc from 'fast-check';
import { decodeStream } from '../src/index.js';

async function decode(bytes, size, choose = () => 'utf-8') {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  return (await Array.fromAsync(decodeStream(chunks(), choose))).join('');
}

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  (text) => Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)).buffer),
];

test('gives the same text however the bytes are cut', async () => {
  const texts = fc.string({ unit: 'grapheme' }).map((text) => `<a${text.repeat(100)}`);
  await fc.assert(
    fc.asyncProperty(
      texts,
      fc.constantFrom(...ENCODERS),
      fc.constantFrom('', '\ufeff'),
      fc.integer({ min: 7, max: 2000 }),
      async (text, encode, mark, size) => {
        expect(await decode(encode(mark + text), size)).toBe(text);
      },
    ),
    { seed: 1 },
  );
});

test('lets the start of the file name the encoding', async () => {
  const bytes = Buffer.from('koi8-r \xc4\xc1', 'latin1');
  expect(await decode(bytes, 1, (head) => head.split(' ')[0])).toBe('koi8-r да');
});

test('refuses a file that ends inside a character', async () => {
  await expect(decode(Buffer.from('é'.repeat(1000)).subarray(0, -1), 64)).rejects.toThrow(
    'not valid utf-8',
  );
});
