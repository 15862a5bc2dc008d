import { and, foldedKey, join, raw, type Sql, sql } from './sql.js';

/** Folding is left to PostgreSQL, so that it is the very same for the query and for the index. */
type Spelling = '' | 'search_fold' | 'search_encode';

/** Text shorter than this cannot be cut short by `search_key`, however folding lengthens it. */
const SURELY_WHOLE = 16;

const TRIGRAM_BEFORE_ANOTHER = raw(String.raw`'([[:alnum:]]{3})(?:\\.| )?(?=[[:alnum:]]{3})'`);

/** Literal texts, with one wildcard between each two. */
export interface Pattern {
  texts: string[];
  wildcards: string[];
}

export function readPattern(source: string): Pattern {
  const pattern: Pattern = { texts: [''], wildcards: [] };
  for (const [token, escaped] of source.matchAll(/\\(.)|./gsu)) {
    if (token === '*' || token === '?') {
      pattern.wildcards.push(token);
      pattern.texts.push('');
    } else pattern.texts[pattern.wildcards.length] += escaped ?? token;
  }
  return pattern;
}

/** The column, which is in that spelling, matches as a whole. */
export function matches(column: Sql, pattern: Pattern, spelling: Spelling = ''): Sql {
  const { texts, wildcards } = pattern;
  if (wildcards.length === 0) return sql`${column} = ${spell(texts[0]!, spelling)}`;
  return sql`${column} LIKE (${translate(pattern, spelling, { '*': '%', '?': '_' })})`;
}

/** As `matches`, for a column that is not folded but has an index on its `search_key`. */
export function matchesFolded(column: Sql, pattern: Pattern): Sql {
  const whole = matches(sql`search_fold(${column})`, pattern, 'search_fold');
  if (pattern.wildcards.length > 0) return whole;
  const [text = ''] = pattern.texts;
  const indexed = sql`${foldedKey(column)} = ${foldedKey(text)}`;
  return text.length <= SURELY_WHOLE ? indexed : and([indexed, whole]);
}

/** The pattern occurs in the column, and neither begins nor ends within a word or a number. */
export function hasWords(column: Sql, pattern: Pattern): Sql {
  const before = /^[\p{L}\p{N}]/u.test(pattern.texts[0]!) ? '(?<![a-z0-9])' : '';
  const after = /[\p{L}\p{N}]$/u.test(pattern.texts.at(-1)!) ? '(?![a-z0-9])' : '';
  const body = translate(pattern, 'search_fold', { '*': '.*', '?': '.' });
  return sql`search_fold(${column}) ~ (${before}::text || ${body} || ${after}::text)`;
}

/**
 * An encoded column holds each of these texts. Its index is asked for trigrams that hardly overlap,
 * which sift nearly as well as all of them and take half the reading.
 */
export function holds(column: Sql, texts: string[]): Sql {
  return and(
    texts.filter(Boolean).map((text) => {
      const encoded = spell(text, 'search_encode');
      const sieve = sql`regexp_replace(${escape(encoded)}, ${TRIGRAM_BEFORE_ANOTHER}, '\\1%', 'g')`;
      return sql`${column} LIKE ('%' || ${sieve} || '%') AND strpos(${column}, ${encoded}) <> 0`;
    }),
  );
}

function translate(pattern: Pattern, spelling: Spelling, signs: Record<string, string>): Sql {
  const parts = pattern.texts.map((text, index) => {
    const sign = signs[pattern.wildcards[index] ?? ''] ?? '';
    return sql`${escape(spell(text, spelling))} || '${raw(sign)}'`;
  });
  return join(parts, ' || ');
}

/** LIKE and regular expressions both take a backslash before any ASCII punctuation. */
function escape(text: Sql): Sql {
  return sql`regexp_replace(${text} COLLATE "C", '[[:punct:]]', '\\\\\\&', 'g')`;
}

function spell(text: string, spelling: Spelling): Sql {
  return sql`${raw(spelling)}(${text}::text)`;
}
