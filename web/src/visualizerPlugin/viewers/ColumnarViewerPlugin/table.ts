export interface Column {
  name: string;
  numeric: boolean;
  /** The cell as it is shown. */
  text: (row: number) => string;
  /** What the cell is sorted by. Nothing for a missing value. */
  value: (row: number) => number | string | undefined;
}

export interface Table {
  columns: Column[];
  rowCount: number;
  /** What the user should know about how the file was read. */
  notes: string[];
  /** What the file says of itself. */
  properties?: [name: string, value: string][];
}

export interface Query {
  sort?: { column: number; descending: boolean };
  filter?: string;
}

/** `digits` is the precision of the type that the numbers were stored in. */
export function numberColumn(name: string, at: (row: number) => number, digits = 15): Column {
  return {
    name,
    numeric: true,
    text(row) {
      const number = at(row);
      return String(Number.isInteger(number) ? number : Number(number.toPrecision(digits)));
    },
    value: (row) => (Number.isNaN(at(row)) ? undefined : at(row)),
  };
}
