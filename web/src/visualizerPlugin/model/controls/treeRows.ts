import { type Part, withAncestors, withDescendants } from '../scene/parts.ts';

export interface Row {
  part: Part;
  level: number;
  /** Nothing for a part without children. */
  open?: boolean;
}

/** The tree opens level by level, for as long as it stays this short. */
const ROWS_AT_FIRST = 40;

export function openAtFirst(tops: Part[]): Set<Part> {
  const open = new Set<Part>();
  let rows = tops.length;
  for (let level = tops; level.length > 0;) {
    const below = level.flatMap(({ children }) => children);
    rows += below.length;
    if (rows > ROWS_AT_FIRST && level.length > 1) break;
    for (const part of level) open.add(part);
    level = below;
  }
  return open;
}

const folded = (text: string): string =>
  text.normalize('NFKD').replaceAll(/\p{M}/gu, '').toLowerCase();

/** The parts whose name or kind holds every word, in any case and with any accents. */
export function findParts(tops: Part[], query: string): Part[] {
  const words = folded(query).split(/\s+/);
  return withDescendants(tops).filter(({ name, kind = '' }) => {
    const text = folded(`${name} ${kind}`);
    return words.every((word) => text.includes(word));
  });
}

/** With `found`, only those parts, what leads to them and what is below them. */
export function rowsOf(tops: Part[], open: ReadonlySet<Part>, found?: Part[]): Row[] {
  const listed = found && new Set([...withAncestors(found), ...withDescendants(found)]);
  const rows: Row[] = [];
  const add = (part: Part, level: number): void => {
    if (listed && !listed.has(part)) return;
    rows.push({ part, level, open: part.children.length > 0 ? open.has(part) : undefined });
    if (open.has(part)) for (const child of part.children) add(child, level + 1);
  };
  for (const top of tops) add(top, 1);
  return rows;
}

export function leadingTo(parts: readonly Part[]): Set<Part> {
  return withAncestors(parts.flatMap(({ parent }) => parent ?? []));
}
