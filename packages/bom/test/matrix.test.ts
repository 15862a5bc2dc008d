import { expect, test } from '@jest/globals';
import { columnMajor, fileOf, problemsOf, read, rowMajor } from './files.js';

const placed = (...matrices: unknown[]) =>
  fileOf(matrices.map((matrix, node) => ({ node, matrix })));
const matricesOf = (...args: Parameters<typeof read>) =>
  read(...args).roots.map(({ matrix }) => matrix);

const TURN = [0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const TURN_TRANSPOSED = [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

test('0.5 at index 3 is a move along X, with a warning', () => {
  expect(read(placed(rowMajor(0.5)))).toMatchObject({
    roots: [{ matrix: columnMajor(0.5) }],
    matrixLayout: 'row-major',
    warnings: [expect.stringMatching(/row-major and transposed.*node "0".*--matrix-layout/)],
  });
});

test('a pure rotation follows the rest of the file', () => {
  expect(matricesOf(placed(TURN))).toEqual([TURN]);
  expect(matricesOf(placed(TURN, columnMajor(1)))[0]).toEqual(TURN);
  expect(matricesOf(placed(TURN, rowMajor(0, 0, 1)))[0]).toEqual(TURN_TRANSPOSED);
});

test('a layout that was asked for decides, without a warning', () => {
  expect(read(placed(TURN), { matrixLayout: 'row-major' })).toMatchObject({
    roots: [{ matrix: TURN_TRANSPOSED }],
    warnings: [],
  });
  expect(problemsOf(placed(TURN, rowMajor(1)), { matrixLayout: 'column-major' })).toEqual([
    'The matrix of node "1" is row-major, but column-major was asked for',
  ]);
});

test('in a file of mixed layouts the minority is blamed', () => {
  expect(problemsOf(placed(columnMajor(1), rowMajor(1), rowMajor(2)))).toEqual([
    'The matrix of node "0" is column-major, but that of node "1" is row-major',
  ]);
});

test('four lists of four are read in order', () => {
  const nested = (cells: number[]) => [0, 4, 8, 12].map((start) => cells.slice(start, start + 4));
  expect(matricesOf(placed(nested(rowMajor(1, 2, 3))))).toEqual([columnMajor(1, 2, 3)]);
  expect(matricesOf(placed(nested(columnMajor(1, 2, 3))))).toEqual([columnMajor(1, 2, 3)]);
});

test('rounding noise in the last row is removed', () => {
  const noisy = columnMajor(5).with(3, 1e-17).with(15, 0.99999994);
  expect(matricesOf(placed(noisy))).toEqual([columnMajor(5)]);
});

test('null and blank are no matrix', () => {
  expect(matricesOf(placed(null, ''))).toEqual([undefined, undefined]);
});

const withCell = (cell: unknown) => (columnMajor(0) as unknown[]).with(12, cell);

test.each([
  [columnMajor(1).slice(1), 'but is a list of 15'],
  [[], 'but is a list of 0'],
  [
    [
      [1, 0, 0, 0, 0],
      [1, 0, 0],
      [0, 0, 1, 0],
      [0, 0, 0, 1],
    ],
    'but is a list of 4',
  ],
  [{ x: 1 }, 'but is an object'],
  [withCell(null), 'has null at index 12'],
  [withCell(true), 'has true at index 12'],
  [withCell([1]), 'has a list of 1 at index 12'],
  [withCell(''), 'has "" at index 12'],
  [withCell('0,5'), 'has "0,5" at index 12'],
  [withCell('0x10'), 'has "0x10" at index 12'],
  [withCell('1e999'), 'has "1e999" at index 12'],
  [columnMajor(1).with(15, 0), 'not affine: its last number is 0'],
  [columnMajor(1).with(7, 1), 'not affine: either indices'],
])('refuses %j', (matrix, words) => {
  expect(problemsOf(placed(matrix))).toEqual([expect.stringContaining(words)]);
});

test('refuses a number too large to be finite', () => {
  expect(problemsOf(placed(columnMajor(77)).replace('77', '1e999'))).toEqual([
    'The matrix of node "0" has Infinity at index 12, not a finite number',
  ]);
});
