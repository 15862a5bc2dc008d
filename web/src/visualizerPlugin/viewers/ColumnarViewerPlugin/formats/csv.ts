import type { Column, Table } from '../table.ts';
import { Records } from './records.ts';

export interface CsvDialect {
  delimiter: string;
  /** The first row names the columns. */
  header: boolean;
}

/** A tie goes to the first, as commas also occur within numbers and sentences. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_CHARACTERS = 200_000;
const SAMPLE_RECORDS = 200;
const MAX_TITLE_LINES = 20;
const MISSING = /^(|NA|N\/A|#N\/A|NaN|null)$/i;
const WITH_POINT = /^[+-]?((\d+|\d{1,3}([,' ]\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?((\d+|\d{1,3}([.' ]\d{3})+)(,\d*)?|,\d+)(e[+-]?\d+)?$/i;

/** What `chosen` leaves open is told from the text. Cells are shown as they are written. */
export function readCsv(
  whole: string,
  chosen: Partial<CsvDialect> = {},
): Table & { dialect: CsvDialect } {
  if (whole.slice(0, 4096).includes('\0')) {
    const kind = whole.startsWith('PK') ? 'a workbook' : 'binary data';
    throw new Error(`The file holds ${kind}, not delimited text.`);
  }
  // Excel's way to name the delimiter.
  const [hint = '', hinted] = /^"?sep=(.)"?(?=[\r\n])/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const delimiter = chosen.delimiter ?? hinted ?? likeliestDelimiter(text);
  const records = new Records(text, delimiter);
  if (records.length === 0) throw new Error('The file is empty.');

  const top = firstTableRecord(records);
  const heads = records.fields(top).map((name) => name.trim());
  const header = chosen.header ?? !heads.every(isNumber);
  const first = header ? top + 1 : top;
  const rowCount = records.length - first;
  let width = 0;
  for (let record = top; record < records.length; record++)
    width = Math.max(width, records.width(record));
  const columns = Array.from({ length: width }, (_, index) =>
    textColumn(
      (header && heads[index]) || `Column ${index + 1}`,
      (row) => records.field(first + row, index),
      rowCount,
      delimiter === ';',
    ),
  );

  const notes = [];
  if (top > 0) {
    const title = Array.from({ length: top }, (_, record) =>
      records.fields(record).join(' ').trim(),
    );
    if (title.some(Boolean))
      notes.push(`Above the table: ${title.filter(Boolean).join(' · ').slice(0, 300)}`);
  }
  if (records.unclosedQuote !== undefined) {
    const line = text.slice(0, records.unclosedQuote).split(/\r\n?|\n/).length;
    notes.push(`The quotation mark on line ${line} is never closed, so it is shown as it is.`);
  }
  return { columns, rowCount, notes, dialect: { delimiter, header } };
}

/** The one that gives most records the same number of fields, and more than one. */
function likeliestDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const [best] = DELIMITERS.map((delimiter) => ({
    delimiter,
    ...usualWidth(new Records(sample, delimiter)),
  }))
    .filter(({ width }) => width > 1)
    .sort((a, b) => b.share - a.share);
  return best?.delimiter ?? ',';
}

function usualWidth(records: Records): { width: number; share: number } {
  const length = Math.min(records.length, SAMPLE_RECORDS);
  const counts = new Map<number, number>();
  for (let record = 0; record < length; record++) {
    counts.set(records.width(record), (counts.get(records.width(record)) ?? 0) + 1);
  }
  const [width = 0, count = 0] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [];
  return { width, share: count / length };
}

/** Passes over comments and a title, which a spreadsheet pads with empty fields. */
function firstTableRecord(records: Records): number {
  const { width } = usualWidth(records);
  for (let record = 0; width > 1 && record < Math.min(records.length, MAX_TITLE_LINES); record++) {
    const fields = records.fields(record);
    const comment = fields[0]!.startsWith('#') && fields.length !== width;
    const title = fields.slice(1).every((field) => field.trim() === '');
    // If numbers come first, the sparse lines above them were part of the table.
    if (!comment && !title) return fields.some(isNumber) && records.width(0) === width ? 0 : record;
  }
  return 0;
}

function isNumber(cell: string): boolean {
  return (numberOf(cell.trim(), false) ?? numberOf(cell.trim(), true)) !== undefined;
}

function textColumn(
  name: string,
  text: (row: number) => string,
  rowCount: number,
  commaOnTie: boolean,
): Column {
  const sample = Array.from({ length: Math.min(rowCount, SAMPLE_RECORDS) }, (_, row) =>
    text(row).trim(),
  ).filter((cell) => !MISSING.test(cell));
  const numbers = (comma: boolean): number =>
    sample.filter((cell) => numberOf(cell, comma) !== undefined).length;
  const [withPoint, withComma] = [numbers(false), numbers(true)];
  const decimalComma = withComma === withPoint ? commaOnTie : withComma > withPoint;
  return {
    name,
    text,
    numeric: Math.max(withPoint, withComma) > sample.length * 0.8,
    value(row) {
      const cell = text(row).trim();
      if (MISSING.test(cell)) return undefined;
      return numberOf(cell, decimalComma) ?? numberOf(cell, !decimalComma) ?? cell;
    },
  };
}

function numberOf(cell: string, decimalComma: boolean): number | undefined {
  const plain = cell.replace(/^\u2212/, '-').replace(/[\u00a0\u202f\u2019]/g, ' ');
  if (!(decimalComma ? WITH_COMMA : WITH_POINT).test(plain)) return undefined;
  return Number(plain.replace(decimalComma ? /[.' ]/g : /[,' ]/g, '').replace(',', '.'));
}
