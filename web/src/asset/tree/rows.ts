/** One line of a tree, as it is shown. */
export interface TreeRow {
  key: string;
  name: string;
  /** From 1, as are `position` among its `siblings`. */
  level: number;
  position: number;
  siblings: number;
  /** Absent for a leaf. */
  expanded?: boolean;
}

/** Where a key takes the cursor, if it moves it at all. */
export function moveCursor(
  key: string,
  rows: TreeRow[],
  at: number,
  page: number,
): number | undefined {
  const { level, expanded } = rows[at]!;
  const targets: Record<string, (() => number) | undefined> = {
    ArrowDown: () => at + 1,
    ArrowUp: () => at - 1,
    PageDown: () => at + page,
    PageUp: () => at - page,
    Home: () => 0,
    End: () => rows.length,
    ArrowRight: () => (expanded && rows[at + 1]?.level === level + 1 ? at + 1 : at),
    ArrowLeft: () =>
      level > 1 ? rows.findLastIndex((row, index) => index < at && row.level < level) : at,
  };
  const target = targets[key]?.();
  return target === undefined ? undefined : Math.min(Math.max(target, 0), rows.length - 1);
}

/** The first row from `from` on, and round again, whose name starts so. */
export function findByStart(rows: TreeRow[], from: number, typed: string): number | undefined {
  for (let step = 0; step < rows.length; step++) {
    const at = (from + step) % rows.length;
    if (rows[at]!.name.toLowerCase().startsWith(typed)) return at;
  }
  return undefined;
}

export function toggled(keys: ReadonlySet<string>, key: string): Set<string> {
  const next = new Set(keys);
  if (!next.delete(key)) next.add(key);
  return next;
}
