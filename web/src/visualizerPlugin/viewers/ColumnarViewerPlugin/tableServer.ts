import { decodeFile } from '../../text/decode.ts';
import { type CsvDialect, readCsv } from './formats/csv.ts';
import { decompress } from './formats/decompress.ts';
import { readFcs } from './formats/fcs.ts';
import { readRds } from './formats/rds.ts';
import { selectRows } from './selectRows.ts';
import type { Query, Table } from './table.ts';

const MAX_UNPACKED_BYTES = 512e6;
const MEASURED_ROWS = 100;
const MAX_CELL_CHARACTERS = 2000;

export interface ReadingChoices extends Partial<CsvDialect> {
  codePage?: string;
}

export interface TableSummary extends Omit<Table, 'columns'> {
  /** `characters` is the length of the longest of the first cells. */
  columns: { name: string; numeric: boolean; characters: number }[];
  dialect?: CsvDialect;
  /** Set if the file does not say which it is. */
  codePage?: string;
}

/** From the first up to, but without, the second. */
export type Span = [first: number, end: number];

export interface Cells {
  /** The rows that the filter lets through. */
  total: number;
  /** By their place in the sorted table. `number` counts from 1, in the file's order. */
  rows: Map<number, { number: number; cells: Map<number, string> }>;
}

/** Holds a table in a worker, and gives the page only the cells that are in view. */
export class TableServer {
  #table!: Table;
  #selection?: { query: string; rows: Uint32Array };

  async open(
    bytes: Uint8Array<ArrayBuffer>,
    extension: string,
    choices: ReadingChoices,
  ): Promise<TableSummary> {
    const table = (this.#table = await readTable(bytes, extension, choices));
    const measured = Array.from(
      { length: Math.min(table.rowCount, MEASURED_ROWS) },
      (_, row) => row,
    );
    const columns = table.columns.map(({ name, numeric, text }) => ({
      name,
      numeric,
      characters: Math.max(0, ...measured.map((row) => text(row).length)),
    }));
    return { ...table, columns };
  }

  cells(query: Query, [first, end]: Span, [firstColumn, endColumn]: Span): Cells {
    const key = JSON.stringify(query);
    if (this.#selection?.query !== key)
      this.#selection = { query: key, rows: selectRows(this.#table, query) };
    const columns = this.#table.columns.slice(firstColumn, endColumn);
    const rows: Cells['rows'] = new Map();
    this.#selection.rows.subarray(first, end).forEach((row, index) => {
      const texts = columns.map(({ text }) => text(row).slice(0, MAX_CELL_CHARACTERS));
      const cells = new Map(texts.map((text, column) => [firstColumn + column, text]));
      rows.set(first + index, { number: row + 1, cells });
    });
    return { total: this.#selection.rows.length, rows };
  }
}

async function readTable(
  bytes: Uint8Array<ArrayBuffer>,
  extension: string,
  choices: ReadingChoices,
): Promise<Table & Pick<TableSummary, 'dialect' | 'codePage'>> {
  if (extension === '.fcs') return readFcs(bytes);
  if (extension === '.rds') return readRds(await decompress(bytes, MAX_UNPACKED_BYTES));
  const { text, encoding, guessed } = decodeFile(bytes, choices.codePage);
  return { ...readCsv(text, choices), codePage: guessed ? encoding : undefined };
}
