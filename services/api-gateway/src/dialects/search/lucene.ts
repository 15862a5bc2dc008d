import { type SearchBound, type SearchClause, SearchOperator } from '@vams/contracts';
import { findTarget, type Target, TermError } from './fields.js';
import {
  allOf,
  anyOf,
  checkPattern,
  existsClause,
  invalidSearch,
  literal,
  matchClause,
  rangeClause,
  unescape,
} from './terms.js';

const MAX_DEPTH = 12;

const AND = /AND(?=[\s("]|$)|&&/y;
const OR = /OR(?=[\s("]|$)|\|\|/y;
const NOT = /NOT(?=[\s("]|$)|[!-]/y;
const END = /(?=\))|$/y;
const FIELD = /((?:\\.|[^\s\\():"[\]{}])+):/sy;
/** Colons, hyphens and slashes need no backslash in a value, as times and paths are full of them. */
const BARE = /(?:\\.|[^\s\\()"[\]{}^~]|[~^](?![\d.]*(?:[\s)]|$)))+/sy;
const QUOTED = /"((?:\\.|[^\\"])*)"/sy;

const COMPARISONS: Record<string, SearchOperator> = {
  '<': SearchOperator.LT,
  '<=': SearchOperator.LTE,
  '>': SearchOperator.GT,
  '>=': SearchOperator.GTE,
};

/** The field that a term belongs to. With none, it is looked for in all of a hit's text. */
type Scope = Target | '_exists_' | undefined;

/** Reads Lucene's query syntax. `place` says where in the request the text stands. */
export function parseLucene(text: string, place: string): SearchClause {
  const parser = new Parser(text);
  try {
    return parser.parse();
  } catch (error) {
    if (!(error instanceof TermError)) throw error;
    const near = text.slice(parser.mark, parser.mark + 30).toWellFormed();
    const where = near ? `character ${parser.mark + 1} (${JSON.stringify(near)})` : 'its end';
    throw invalidSearch(`${place}, at ${where}`, error.message);
  }
}

class Parser {
  /** Where the token that was last looked for begins, which is where a fault is. */
  mark = 0;
  #position = 0;
  #depth = 0;

  constructor(private readonly text: string) {}

  parse(): SearchClause {
    if (this.text.trim() === '') return allOf([]);
    const clause = this.#alternatives(undefined);
    if (!this.#take(/$/y)) throw new TermError('this ")" closes nothing');
    return clause;
  }

  #alternatives(scope: Scope): SearchClause {
    const clauses = [this.#neighbours(scope)];
    while (this.#take(OR)) clauses.push(this.#neighbours(scope));
    return anyOf(clauses);
  }

  /** As in Lucene: of clauses with no operator between them, one must hold, unless marked. */
  #neighbours(scope: Scope): SearchClause {
    const optional: SearchClause[] = [];
    const required: SearchClause[] = [];
    let demanded = false;
    do {
      const plus = this.#sees(/\+/y);
      const clause = this.#conjunction(scope);
      demanded ||= plus;
      (plus || clause.not ? required : optional).push(clause);
    } while (!this.#sees(OR) && !this.#sees(END));
    return allOf(demanded || optional.length === 0 ? required : [anyOf(optional), ...required]);
  }

  #conjunction(scope: Scope): SearchClause {
    const clauses = [this.#signed(scope)];
    while (this.#take(AND)) clauses.push(this.#signed(scope));
    return allOf(clauses);
  }

  #signed(scope: Scope): SearchClause {
    let negated = false;
    this.#take(/\+/y);
    while (this.#take(NOT)) negated = !negated;
    const clause = this.#fielded(scope);
    return negated ? { not: clause } : clause;
  }

  #fielded(scope: Scope): SearchClause {
    if (this.#take(/\*:\*(?=[\s)]|$)/y)) return allOf([]);
    const name = scope ? undefined : this.#take(FIELD)?.[1];
    if (name === undefined) return this.#value(scope);
    return this.#value(name === '_exists_' ? name : findTarget(checkPattern(name)));
  }

  #value(scope: Scope): SearchClause {
    if (this.#take(/\(/y)) return this.#group(scope);
    if (scope === '_exists_') return existsClause(findTarget(this.#pattern()));
    if (!scope) return { text: this.#pattern() };

    const opening = this.#take(/[[{]/y)?.[0];
    if (opening) return this.#range(scope, opening);
    const sign = this.#take(/[<>]=?/y)?.[0];
    const pattern = this.#pattern();
    if (!sign) return matchClause(scope, pattern);
    return rangeClause(scope, [{ operator: COMPARISONS[sign]!, value: unescape(pattern) }]);
  }

  #group(scope: Scope): SearchClause {
    const opening = this.mark;
    if (++this.#depth > MAX_DEPTH) throw new TermError(`parentheses nest over ${MAX_DEPTH} deep`);
    const clause = this.#alternatives(scope);
    this.#depth--;
    // Wrapped, so that "a (NOT b)" does not read as "a NOT b".
    if (this.#take(/\)/y)) return clause.not ? { all: { clauses: [clause] } } : clause;
    this.mark = opening;
    throw new TermError('this "(" is never closed');
  }

  #range(target: Target, opening: string): SearchClause {
    const start = this.mark;
    const lower = this.#pattern();
    if (!this.#take(/TO(?=\s)/y)) throw new TermError('a range needs TO, as in [1 TO 9]');
    const upper = this.#pattern();
    const closing = this.#take(/[\]}]/y)?.[0];
    if (!closing) throw new TermError('a range must end with "]" or "}"');
    const bounds: SearchBound[] = [
      { operator: opening === '[' ? SearchOperator.GTE : SearchOperator.GT, value: lower },
      { operator: closing === ']' ? SearchOperator.LTE : SearchOperator.LT, value: upper },
    ];
    this.mark = start;
    return rangeClause(
      target,
      bounds
        .filter(({ value }) => value !== '*')
        .map(({ operator, value }) => ({ operator, value: unescape(value) })),
    );
  }

  #pattern(): string {
    const quoted = this.#take(QUOTED)?.[1];
    if (quoted !== undefined) return checkPattern(literal(unescape(quoted)));
    const bare = this.#sees(AND) || this.#sees(OR) ? undefined : this.#take(BARE)?.[0];
    if (bare !== undefined) return checkPattern(bare);
    if (this.#sees(/"/y)) throw new TermError('this quotation mark is never closed');
    if (this.#sees(/[~^]/y))
      throw new TermError('fuzzy terms (~) and boosts (^) are not supported');
    throw new TermError('a value is missing');
  }

  #sees(token: RegExp): boolean {
    return this.#match(token) !== null;
  }

  #take(token: RegExp): RegExpExecArray | null {
    const match = this.#match(token);
    if (match) this.#position = token.lastIndex;
    return match;
  }

  #match(token: RegExp): RegExpExecArray | null {
    while (/\s/.test(this.text[this.#position] ?? '')) this.#position++;
    this.mark = token.lastIndex = this.#position;
    return token.exec(this.text);
  }
}
