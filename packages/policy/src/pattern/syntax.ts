/** The pieces of a pattern, limited to what RE2 and PostgreSQL read alike. */
export type Term =
  | { kind: 'character'; character: string }
  | { kind: 'dot' }
  | { kind: 'set'; negated: boolean; ranges: Range[] }
  | { kind: 'start' }
  | { kind: 'end' }
  | { kind: 'group'; branches: Term[][] }
  | { kind: 'repeat'; term: Term; min: number; max: number };

/** The first and the last code point. */
export type Range = readonly [number, number];

/**
 * Spells a term in the syntax that both engines share. Sets are written as code point ranges, so
 * that no locale has a say, and no group captures, which keeps PostgreSQL on its automaton.
 */
export function spell(term: Term): string {
  switch (term.kind) {
    case 'character':
      return escape(term.character);
    case 'dot':
      return '.';
    case 'set':
      return `[${term.negated ? '^' : ''}${term.ranges.map(spellRange).join('')}]`;
    case 'start':
      return '^';
    case 'end':
      return '$';
    case 'group':
      return `(?:${term.branches.map((terms) => terms.map(spell).join('')).join('|')})`;
    case 'repeat':
      return `${spell(term.term)}{${term.min},${term.max === Infinity ? '' : term.max}}`;
  }
}

function spellRange(range: Range): string {
  return range.map((point) => (point ? escape(String.fromCodePoint(point)) : '\\000')).join('-');
}

function escape(character: string): string {
  return '\\^$.|?*+()[]{}-:='.includes(character) ? `\\${character}` : character;
}

export function hasAnchor(term: Term): boolean {
  if (term.kind === 'group') return term.branches.flat().some(hasAnchor);
  return term.kind === 'start' || term.kind === 'end';
}
