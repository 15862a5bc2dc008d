export interface Rows {
  /** The offset of each row in the text, and then the text's length. */
  starts: number[];
  /** The number of the line that each row begins, or 0 where it goes on with one. */
  lines: number[];
  lineCount: number;
}

/** Cuts a text with LF line ends into rows of at most `columns` characters, between words if it can. */
export function layOutRows(text: string, columns: number): Rows {
  const rows: Rows = { starts: [], lines: [], lineCount: 0 };
  for (let start = 0; start < text.length;) {
    const feed = text.indexOf('\n', start);
    const end = feed < 0 ? text.length : feed;
    rows.starts.push(start);
    rows.lines.push(++rows.lineCount);
    while (end - start > columns) {
      start = breakBefore(text, start + columns, Math.min(columns >> 1, 40));
      rows.starts.push(start);
      rows.lines.push(0);
    }
    start = end + 1;
  }
  rows.starts.push(text.length);
  return rows;
}

function breakBefore(text: string, limit: number, reach: number): number {
  for (let at = limit; at > limit - reach; at--) if (text[at - 1] === ' ') return at;
  return text.codePointAt(limit - 1)! > 0xffff ? limit - 1 : limit;
}
