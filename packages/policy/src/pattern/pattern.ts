import { RE2JS } from 're2js';
import { checkComplexity } from './complexity.js';
import { parsePattern } from './parse.js';
import { spell, type Term } from './syntax.js';

/** Whether other text may come before and after a match. */
export interface Ends {
  openStart: boolean;
  openEnd: boolean;
}

export interface Literal extends Ends {
  kind: 'literal';
  text: string;
}

interface Expression {
  kind: 'expression';
  /** Anchored, and valid for both RE2 and PostgreSQL. */
  source: string;
  compiled: RE2JS;
}

export type Pattern = Literal | Expression;

/** Compiles a regular expression into alternatives, of which one must match. */
export function compilePattern(source: string, ends: Ends): Pattern[] {
  const term = parsePattern(source);
  const literals = asLiterals([term], ends);
  if (literals) return literals;
  checkComplexity(term);
  const anchored = `(?s)${ends.openStart ? '' : '^'}${spell(term)}${ends.openEnd ? '' : '$'}`;
  return [{ kind: 'expression', source: anchored, compiled: RE2JS.compile(anchored) }];
}

export function matches(pattern: Pattern, text: string): boolean {
  if (pattern.kind === 'expression') return pattern.compiled.test(text);
  if (pattern.openStart) {
    return pattern.openEnd ? text.includes(pattern.text) : text.endsWith(pattern.text);
  }
  return pattern.openEnd ? text.startsWith(pattern.text) : text === pattern.text;
}

export function matchesEverything(pattern: Pattern): boolean {
  return pattern.kind === 'literal' && !pattern.text && (pattern.openStart || pattern.openEnd);
}

/** Most patterns are plain text between anchors or `.*`, which needs no engine and suits an index. */
function asLiterals(terms: Term[], ends: Ends): Literal[] | undefined {
  const first = terms[0];
  const last = terms.at(-1);
  if (first?.kind === 'start' || isAnyText(first)) {
    return asLiterals(terms.slice(1), { ...ends, openStart: isAnyText(first) });
  }
  if (last?.kind === 'end' || isAnyText(last)) {
    return asLiterals(terms.slice(0, -1), { ...ends, openEnd: isAnyText(last) });
  }
  if (terms.length === 1 && first?.kind === 'group') {
    const branches = first.branches.map((branch) => asLiterals(branch, ends));
    return branches.every((branch) => branch !== undefined) ? branches.flat() : undefined;
  }
  if (!terms.every((term) => term.kind === 'character')) return undefined;
  return [{ kind: 'literal', text: terms.map((term) => term.character).join(''), ...ends }];
}

function isAnyText(term: Term | undefined): boolean {
  return (
    term?.kind === 'repeat' && term.term.kind === 'dot' && term.min === 0 && term.max === Infinity
  );
}
