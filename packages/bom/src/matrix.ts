import type { BomNode, MatrixLayout } from './bom.js';
import { show, type Report } from './findings.js';

/** Exporters that compute in single precision leave noise where 0 and 1 belong. */
const TOLERANCE = 1e-6;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Where each layout keeps the translation. In an affine matrix the other's places hold zeros. */
const TRANSLATION: Record<MatrixLayout, number[]> = {
  'column-major': [12, 13, 14],
  'row-major': [3, 7, 11],
};

/** The 16 numbers in reading order, if they are an affine transform in either layout. */
export function readMatrix(value: unknown, owner: string, report: Report): number[] | undefined {
  const refuse = (fault: string): undefined => {
    report.problems.add('bad matrices', `The matrix of ${owner} ${fault}`);
  };
  const cells = isFourByFour(value) ? value.flat() : value;
  if (!Array.isArray(cells) || cells.length !== 16) {
    return refuse(`must be 16 numbers or four lists of four, but is ${show(value)}`);
  }
  const matrix = cells.map(toNumber);
  const bad = matrix.findIndex((cell) => !Number.isFinite(cell));
  if (bad >= 0) return refuse(`has ${show(cells[bad])} at index ${bad}, not a finite number`);
  if (Math.abs(matrix[15]! - 1) > TOLERANCE) {
    return refuse(`is not affine: its last number is ${matrix[15]}, not 1`);
  }
  if (translates(matrix, 'column-major') && translates(matrix, 'row-major')) {
    return refuse('is not affine: either indices 3, 7 and 11 or indices 12 to 14 must be 0');
  }
  return matrix;
}

/**
 * Makes every node's matrix column-major, and says how they were read. A pure rotation fits both
 * layouts, so the translations decide for the whole file.
 */
export function settleLayout(
  nodes: BomNode[],
  requested: MatrixLayout | undefined,
  report: Report,
): MatrixLayout {
  const witnesses = (layout: MatrixLayout): BomNode[] =>
    nodes.filter(({ matrix }) => matrix && translates(matrix, layout));
  const [columns, rows] = [witnesses('column-major'), witnesses('row-major')];
  const layout = requested ?? (rows.length > columns.length ? 'row-major' : 'column-major');
  const [agreeing, contradicting] = layout === 'row-major' ? [rows, columns] : [columns, rows];

  const other = layout === 'row-major' ? 'column-major' : 'row-major';
  const example = `node ${show(agreeing[0]?.id)}`;
  const reason = requested ? `${layout} was asked for` : `that of ${example} is ${layout}`;
  for (const { id } of contradicting) {
    const message = `The matrix of node ${show(id)} is ${other}, but ${reason}`;
    report.problems.add('matrices in the other layout', message);
  }
  if (layout === 'row-major' && !requested) {
    report.warnings.add(
      'layouts',
      `The matrices were read as row-major and transposed, because ${example} has its translation ` +
        'at indices 3, 7 and 11. --matrix-layout sets the layout',
    );
  }
  for (const node of nodes) node.matrix &&= toColumnMajor(node.matrix, layout);
  return layout;
}

function toColumnMajor(matrix: number[], layout: MatrixLayout): number[] {
  return matrix.map((cell, index) => {
    const [column, row] = [Math.floor(index / 4), index % 4];
    if (row === 3) return column === 3 ? 1 : 0;
    return layout === 'row-major' ? matrix[row * 4 + column]! : cell;
  });
}

function translates(matrix: number[], layout: MatrixLayout): boolean {
  return TRANSLATION[layout].some((index) => Math.abs(matrix[index]!) > TOLERANCE);
}

function isFourByFour(value: unknown): value is unknown[][] {
  return isFour(value) && value.every(isFour);
}

function isFour(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length === 4;
}

function toNumber(cell: unknown): number {
  if (typeof cell === 'string' && DECIMAL.test(cell.trim())) return Number(cell);
  return typeof cell === 'number' ? cell : NaN;
}
