/** What makes a spreadsheet take a cell for a formula, in either width. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

/** A heading and a line for each row, with a column for each field that any row has. */
export function toCsv(rows: Record<string, unknown>[]): string[] {
  const fields = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const lines = [fields, ...rows.map((row) => fields.map((field) => row[field]))];
  return lines.map((cells) => cells.map(toCell).join(','));
}

function toCell(value: unknown): string {
  const text = toText(value);
  // Where the list separator is a semicolon, a spreadsheet starts a cell after each one.
  const inert = text
    .split(';')
    .map((part) => (FORMULA.test(part) ? `'${part}` : part))
    .join(';');
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function toText(value: unknown): string {
  if (Array.isArray(value)) return value.join(';');
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}
