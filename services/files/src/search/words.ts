import type { SearchRequest } from '@vams/contracts';
import type { Query } from '@vams/platform';
import type { Kind } from './kinds.js';
import { holds } from './patterns.js';
import { sieveOf } from './sieve.js';
import { and, type Sql, sql, TRUE } from './sql.js';

const SAMPLE_MS = 60_000;

/** Makes the condition that an entry holds a search's words. */
export class Words {
  readonly #samples = new Map<Kind['index'], { texts: string[]; expiresAt: number }>();

  async condition(
    query: Query,
    kind: Kind,
    { words, wordsInMetadata }: SearchRequest,
  ): Promise<Sql> {
    if (words.length === 0) return TRUE;
    const sample = await this.#sample(query, kind.index);
    const encoded = await query<{ word: string }>(
      sql`SELECT search_encode(unnest(${words}::text[])) AS word`,
    );
    const ownText = sql`split_part(entry.text, chr(12), 1)`;
    return and(
      encoded.flatMap(({ word }, at) => {
        const sieve = sieveOf(word, sample);
        return [
          sieve
            ? sql`entry.text LIKE ${sieve} AND strpos(entry.text, ${word}) <> 0`
            : holds(sql`entry.text`, [words[at]!]),
          ...(wordsInMetadata ? [] : [sql`strpos(${ownText}, ${word}) <> 0`]),
        ];
      }),
    );
  }

  /** The planner's own. It only steers the choice of trigrams, so it may be stale or empty. */
  async #sample(query: Query, index: Kind['index']): Promise<string[]> {
    const known = this.#samples.get(index);
    if (known && known.expiresAt > Date.now()) return known.texts;
    const rows = await query<{ text: string }>(sql`
      SELECT unnest(histogram_bounds::text::text[]) AS text FROM pg_stats
      WHERE (schemaname, tablename, attname) = (current_schema, ${index}::name, 'text')`);
    const texts = rows.map(({ text }) => text);
    this.#samples.set(index, { texts, expiresAt: Date.now() + SAMPLE_MS });
    return texts;
  }
}
