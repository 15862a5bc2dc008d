import { CriterionError } from '../vocabulary.js';
import { meaningOfEscape } from './escapes.js';
import { hasAnchor, type Range, type Term } from './syntax.js';

/** PostgreSQL's own limit. */
const MAX_REPETITIONS = 255;
const MAX_DEPTH = 20;

const QUANTIFIER = /[*+?]|\{(\d+)(,?)(\d*)\}/y;

const UNSUPPORTED_GROUPS: [opening: RegExp, name: string][] = [
  [/\?[=!]/y, 'lookahead'],
  [/\?<[=!]/y, 'lookbehind'],
  [/\?P?</y, 'named group'],
  [/\?[a-z-]+[:)]/y, 'inline flag'],
  [/\?.?/uy, 'group'],
];

/** Reads a regular expression, and refuses by name what lies outside the supported subset. */
export function parsePattern(source: string): Term {
  return new Parser(source).parse();
}

class Parser {
  private position = 0;

  constructor(private readonly source: string) {}

  parse(): Term {
    const pattern = this.branches(0);
    if (this.take(/\)/y)) refuse('a ")" closes nothing');
    return pattern;
  }

  private branches(depth: number): Term {
    if (depth > MAX_DEPTH) refuse(`groups nest more than ${MAX_DEPTH} deep`);
    const branches: Term[][] = [];
    do {
      const terms: Term[] = [];
      while (!this.take(/(?=[|)]|$)/y)) terms.push(this.repeated(this.atom(depth)));
      branches.push(terms);
    } while (this.take(/\|/y));
    return { kind: 'group', branches };
  }

  private atom(depth: number): Term {
    const stray = this.take(QUANTIFIER);
    if (stray) refuse(`"${stray[0]}" has nothing to repeat (".*" matches any text)`);
    if (this.take(/\{/y)) refuse('a "{" opens no repetition such as {2,5} ("\\{" is a brace)');
    if (this.take(/\(/y)) return this.group(depth);
    if (this.take(/\[/y)) return this.set();
    if (this.take(/\./y)) return { kind: 'dot' };
    if (this.take(/\^/y)) return { kind: 'start' };
    if (this.take(/\$/y)) return { kind: 'end' };
    const meaning = this.characterOrEscape();
    return typeof meaning === 'string'
      ? { kind: 'character', character: meaning }
      : { kind: 'set', negated: false, ranges: meaning };
  }

  private repeated(term: Term): Term {
    const quantifier = this.take(QUANTIFIER);
    if (!quantifier) return term;
    if (hasAnchor(term)) refuse('"^" and "$" cannot be repeated or made optional');
    if (this.take(/\+/y)) refuse(`the possessive quantifier ${quantifier[0]}+ is not supported`);
    // Laziness changes where a match ends, never whether there is one.
    this.take(/\?/y);
    return { kind: 'repeat', term, ...boundsOf(quantifier) };
  }

  private group(depth: number): Term {
    if (!this.take(/\?:/y)) {
      for (const [opening, name] of UNSUPPORTED_GROUPS) {
        const found = this.take(opening);
        if (found) refuse(`the ${name} (${found[0]} is not supported`);
      }
    }
    const group = this.branches(depth + 1);
    if (!this.take(/\)/y)) refuse('a "(" is never closed');
    return group;
  }

  private set(): Term {
    const negated = this.take(/\^/y) !== null;
    const ranges: Range[] = [];
    // A "]" in first place is a member.
    do ranges.push(...this.setMember());
    while (!this.take(/\]/y));
    return { kind: 'set', negated, ranges };
  }

  private setMember(): Range[] {
    if (this.take(/$/y)) refuse('a "[" is never closed');
    const named = this.take(/\[:\^?\w+:\]/y);
    if (named) refuse(`the POSIX class ${named[0]} is not supported`);
    const start = this.position;
    const first = this.characterOrEscape();
    if (!this.take(/-(?=[^\]])/y)) {
      return typeof first === 'string' ? [[codePoint(first), codePoint(first)]] : first;
    }
    const last = this.characterOrEscape();
    if (
      typeof first !== 'string' ||
      typeof last !== 'string' ||
      codePoint(first) > codePoint(last)
    ) {
      refuse(`${this.source.slice(start, this.position)} is not a range from low to high`);
    }
    return [[codePoint(first), codePoint(last)]];
  }

  private characterOrEscape(): string | Range[] {
    const escaped = this.take(/\\/y);
    const character = this.take(/./suy)?.[0];
    return escaped || character === undefined ? meaningOfEscape(character) : character;
  }

  /** Moves past a sticky expression if it matches here. */
  private take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.position;
    const match = expression.exec(this.source);
    if (match) this.position = expression.lastIndex;
    return match;
  }
}

function boundsOf([text, least, comma, most]: RegExpExecArray): { min: number; max: number } {
  if (least === undefined) return { min: text === '+' ? 1 : 0, max: text === '?' ? 1 : Infinity };
  if (Math.max(Number(least), Number(most)) > MAX_REPETITIONS) {
    refuse(`the repetition ${text} counts past ${MAX_REPETITIONS}`);
  }
  const min = Number(least);
  const max = comma ? Number(most || Infinity) : min;
  if (min > max) refuse(`the repetition ${text} counts backwards`);
  return { min, max };
}

function codePoint(character: string): number {
  return character.codePointAt(0)!;
}

function refuse(reason: string): never {
  throw new CriterionError(reason);
}
