import { posix } from 'node:path';
import * as fc from 'fast-check';
import { ancestors, extensionOf, toFilePath } from '../src/files/paths.js';

test.each([
  ['a.glb', '/a.glb'],
  ['parts\\sub\\a.glb', '/parts/sub/a.glb'],
  ['/u\u0308', '/\u00fc'],
  ['/a..b/...', '/a..b/...'],
])('%j is the path %j', (typed, path) => {
  expect(toFilePath(typed)).toBe(path);
});

test.each([
  '',
  '/',
  '..',
  '/a/./b',
  '..\\a',
  '/a//b',
  '/a\0',
  '/a\n',
  '/\ud800',
  `/${'é'.repeat(512)}`,
])('%j is no path', (typed) => {
  expect(() => toFilePath(typed)).toThrow(expect.objectContaining({ code: 'INVALID_PATH' }));
});

test('a path that is accepted is already normal, and stays as it is', async () => {
  const piece = fc.constantFrom('/', '\\', '.', '..', 'a', 'u', '\u0308', ' ', '%2e');
  let accepted = 0;
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      let path;
      try {
        path = toFilePath(pieces.join(''));
      } catch {
        return;
      }
      accepted++;
      expect([posix.resolve('/', path), toFilePath(path)]).toEqual([path, path]);
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(accepted).toBeGreaterThan(500);
});

test('finds folders and extensions', () => {
  expect(ancestors('/a/b/c.txt')).toEqual(['/a', '/a/b']);
  expect(['/a.tar.GZ', '/a.b/c', '/.exe', '/a.exe . '].map(extensionOf)).toEqual([
    '.gz',
    '',
    '.exe',
    '.exe',
  ]);
});
