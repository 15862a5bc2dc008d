import * as fc from 'fast-check';
import { sieveOf } from '../src/search/sieve.js';

const times = (count, text) => Array(count).fill(text);

test('one trigram is enough for a word that shares it with no other', () => {
  const sample = [...times(5, 'bracket'), ...times(5, 'brass'), ...times(5, 'racket')];
  expect(sieveOf('racket', sample)).toBe('%rac%');
});

test('a second is added where it sifts', () => {
  const sample = [...times(2, 'cad/pump'), ...times(8, 'cad/gear'), ...times(9, 'scans/pump')];
  expect(sieveOf('cad/pump', sample)).toBe('%cad%pum%');
});

test('a rare word is left to all its trigrams', () => {
  expect(sieveOf('bracket', ['bracket', 'valve'])).toBeUndefined();
});

test('whatever the sample, the word passes its own sieve', async () => {
  const text = fc.stringMatching(/^[abZ%_\\/ ]{1,12}$/);
  await fc.assert(
    fc.property(text, fc.array(text), (word, others) => {
      const pieces = sieveOf(word, [word, word, ...others]).split('%');
      expect(pieces.join('')).toMatch(/^[abZ]*$/);
      expect(word).toMatch(new RegExp(pieces.join('.*')));
    }),
    { seed: 1, numRuns: 500 },
  );
});
