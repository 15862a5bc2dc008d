const MAX_OF_A_KIND = 50;
const MAX_NAMES = 20;
const MAX_QUOTED_LENGTH = 260;
/** Pasted from documents, these make two names differ that look the same. */
const INVISIBLE = /[\u00a0\u00ad\u2000-\u200f\u2028-\u202f\ufeff]/g;

export class BomError extends Error {
  override name = 'BomError';

  constructor(readonly problems: string[]) {
    super(
      problems.length === 1
        ? `The BOM is not valid: ${problems[0]}`
        : ['The BOM is not valid:', ...problems].join('\n- '),
    );
  }
}

/** Messages capped by kind, so that a flood of one fault hides no other. */
export class Findings {
  private readonly kinds = new Map<string, { messages: string[]; more: number }>();

  /** @param kind A plural, to complete "and 7 more …". */
  add(kind: string, message: string): void {
    const found = this.kinds.get(kind) ?? { messages: [], more: 0 };
    this.kinds.set(kind, found);
    if (found.messages.length < MAX_OF_A_KIND) found.messages.push(message);
    else found.more++;
  }

  list(): string[] {
    return [...this.kinds].flatMap(([kind, { messages, more }]) =>
      more ? [...messages, `and ${more} more ${kind}`] : messages,
    );
  }
}

export interface Report {
  problems: Findings;
  warnings: Findings;
}

/** A value from the file, on one line and of bounded length. */
export function show(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'number') return String(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'object' && value !== null) return 'an object';
  const long = typeof value === 'string' && value.length > MAX_QUOTED_LENGTH;
  const quoted = JSON.stringify(long ? `${value.slice(0, MAX_QUOTED_LENGTH)}…` : value);
  return quoted.replaceAll(
    INVISIBLE,
    (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function showNodes(ids: string[]): string {
  const shown = ids.slice(0, MAX_NAMES).map(show).join(', ');
  const more = ids.length > MAX_NAMES ? ` and ${ids.length - MAX_NAMES} more` : '';
  return `${ids.length === 1 ? 'node' : 'nodes'} ${shown}${more}`;
}
