/** The caller sees these, which are 8 of the 20 databases, and nothing that is tagged "secret". */
export const DATABASES = [0, 3, 4, 7, 11, 12, 16, 19].map((n) => `plant-${n}`);

const SYLLABLES = 'kor val mi tan zu bel dra fen gos hul jin lex nor pra quo ris sol'.split(' ');
const NOUNS = ['bracket', 'housing', 'valve', 'pump', 'shaft', 'bearing', 'gear', 'flange'];
const MATERIALS = ['steel', 'aluminium', 'nylon', 'brass', 'titanium'];
const TAGS = ['released', 'draft', 'review', 'purchased'];

const pick = (words: string[], n: number): string => words[n % words.length]!;
const rareWord = (n: number): string =>
  [n, n * 3 + 1, Math.floor(n / 3)].map((each) => pick(SYLLABLES, each)).join('');

/** As in seed.sql, of a live asset in `plant-0` at both sizes. */
function partNumber(round: number): string {
  const n = (round % 9) * 1000 + 10 + (round % 4) * 10 + (round % 3);
  const letters = String.fromCharCode(65 + (n % 23), 65 + (n % 19));
  return `${letters}-${100_000 + ((n * 7919) % 900_000)}`;
}

const assets = { entityTypes: ['asset'] };
const files = { entityTypes: ['file'] };
const filter = (query: string): object => ({ filters: [{ query_string: { query } }] });

/** The body of each kind of search, which differs from round to round. A page has 100 hits. */
export const SEARCHES: Record<string, (round: number) => object> = {
  'rare word': (n) => ({ ...assets, query: rareWord(n) }),
  'common word': (n) => ({ ...assets, query: pick(NOUNS, n) }),
  'common word, with files': (n) => ({ query: pick(NOUNS, n) }),
  'two words': (n) => ({ ...assets, query: `${pick(MATERIALS, n)} ${pick(NOUNS, n)}` }),
  'non-Latin word': (n) => ({ ...assets, query: pick(['насос', '轴承', 'КЛАПАН', '齿轮'], n) }),
  'no hit': (n) => ({ query: `${pick(NOUNS, n)}${rareWord(n)}` }),
  'part number': (n) => ({ query: partNumber(n) }),
  filter: (n) => ({
    ...assets,
    ...filter(`list_tags:${pick(TAGS, n)} AND NOT str_databaseid:"${pick(DATABASES, n)}"`),
  }),
  metadata: (n) => ({ ...assets, metadataQuery: `material:${pick(MATERIALS, n)}` }),
  sorted: (n) => ({ ...assets, query: pick(NOUNS, n), sort: [{ field: 'str_assetname' }] }),
  'with facets': (n) => ({ ...assets, query: pick(NOUNS, n), aggregations: true }),
  'files by path': (n) => ({ ...files, query: `textures/${pick(NOUNS, n)}` }),
  'files by size': (n) => ({
    ...files,
    ...filter(`str_fileext:${pick(['glb', 'step', 'pdf'], n)}`),
    sort: [{ field: 'num_filesize', order: 'desc' }],
  }),
};
