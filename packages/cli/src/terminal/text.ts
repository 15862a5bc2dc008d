/** Control characters, line separators, and the marks that reorder the text around them. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

const escape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** One line that a terminal shows and does not obey. */
export function inert(text: string): string {
  return text.replace(UNSAFE, escape);
}

/** `JSON.stringify` alone leaves the controls past ASCII as they are. */
export function inertJson(value: unknown): string {
  return JSON.stringify(value, null, 2).split('\n').map(inert).join('\n');
}

const UNITS = ['B', 'KB', 'MB', 'GB', 'TB'];

/** Spelt as in AWS's JSON, where a KB is 1,024 bytes. */
export function formatSize(bytes: number): string {
  const power = UNITS.findLastIndex((_, index) => index === 0 || bytes >= 1024 ** index);
  return `${(bytes / 1024 ** power).toFixed(1)} ${UNITS[power]}`;
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}

export type Columns<Row> = Record<string, (row: Row) => string | number>;

export function table<Row>(rows: Row[], columns: Columns<Row>): string[] {
  const padded = Object.entries(columns).map(([heading, cellOf]) => {
    const cells = [heading, ...rows.map((row) => inert(String(cellOf(row))))];
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    return cells.map((cell) => cell.padEnd(width));
  });
  return Array.from({ length: rows.length + 1 }, (_, line) =>
    padded
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd(),
  );
}
