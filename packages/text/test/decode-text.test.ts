import * as fc from 'fast-check';
import { decodeText } from '../src/index.js';

const utf32le = (text) =>
  Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

const encoders = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  'utf-32le': utf32le,
  'utf-32be': (text) => utf32le(text).swap32(),
};

test.each(Object.keys(encoders))(
  'reads %s with and without a byte-order mark',
  async (encoding) => {
    await fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), fc.constantFrom('', '\uFEFF'), (name, mark) => {
        const text = JSON.stringify({ name });
        const decoded = decodeText(encoders[encoding](mark + text));
        expect(decoded).toEqual({ text, encoding, guessed: false });
      }),
      { seed: 1 },
    );
  },
);

test('says so when it falls back on Windows-1252', () => {
  expect(decodeText(Buffer.from([0x54, 0xfc, 0x72, 0x80]))).toEqual({
    text: 'Tür€',
    encoding: 'windows-1252',
    guessed: true,
  });
});

test('uses the code page it is given, unless the file has a mark', () => {
  expect(decodeText(Buffer.from([0xc1, 0xee, 0xeb, 0xf2]), 'cp1251').text).toBe('Болт');
  expect(decodeText(Buffer.from('\uFEFFБолт'), 'cp1251').text).toBe('Болт');
});

test('names an unknown encoding, and text that is cut short', () => {
  expect(() => decodeText(Buffer.from('a'), 'klingon')).toThrow('"klingon" is not a known');
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0x41]))).toThrow('not valid utf-16le');
});
