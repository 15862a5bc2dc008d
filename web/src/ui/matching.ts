/** The rows of which some text contains what was typed into a filter, in any letter case. */
export function matching<Row>(rows: Row[], filter: string, textsOf: (row: Row) => string[]): Row[] {
  const wanted = filter.trim().toLowerCase();
  return rows.filter((row) => textsOf(row).some((text) => text.toLowerCase().includes(wanted)));
}
