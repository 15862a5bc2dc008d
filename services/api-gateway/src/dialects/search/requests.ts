import {
  SearchFacet,
  type SearchFilter,
  type SearchQuery,
  type SimpleSearchQuery,
} from '@vams/api';
import {
  fromWord,
  type SearchClause,
  SearchOperator,
  type SearchOrder,
  type SearchRequest,
} from '@vams/contracts';
import { FIELDS, findTarget, toMetadataKey } from './fields.js';
import { parseLucene } from './lucene.js';
import { parseMetadataQuery } from './metadata-query.js';
import {
  allOf,
  anyOf,
  at,
  checkPattern,
  invalidSearch,
  literal,
  matchClause,
  rangeClause,
  wildcarded,
} from './terms.js';

const MAX_WORDS = 32;
const MAX_TERMS = 256;

/** A search, whoever asks it. */
export type Question = Omit<SearchRequest, 'filter'>;

export function fromSearch(body: SearchQuery): Question {
  const { filters, metadataQuery = '', metadataSearchMode, sort } = body;
  const clauses = filters.flatMap((filter, index) => fromFilter(filter, `filters[${index}]`));
  if (metadataQuery.trim()) {
    clauses.push(at('metadataQuery', () => parseMetadataQuery(metadataQuery, metadataSearchMode)));
  }
  const order = sort.map((each, index) => at(`sort[${index}]`, () => fromSort(each)));
  const bestFirst = order.every((by) => !by.field && !by.metadata && by.descending);
  return {
    ...fromCommon(body, clauses),
    wordsInMetadata: body.includeMetadataInSearch,
    order: bestFirst ? [] : order,
  };
}

export function fromSimpleSearch(body: SimpleSearchQuery): Question {
  const { fileKey, tags = [], metadataKey, metadataValue } = body;
  const match = (place: string, field: string, value?: string): SearchClause[] =>
    value ? [at(place, () => matchClause(findTarget(field), wildcarded(value)))] : [];
  const clauses = [
    // Scripts take the first hit for the asset of that name, so nothing like it may match.
    ...match('assetName', 'str_assetname.keyword', body.assetName),
    ...match('assetId', 'str_assetid', body.assetId),
    ...match('assetType', 'str_assettype', body.assetType),
    ...match('fileKey', 'str_key', fileKey),
    ...match('fileExtension', 'str_fileext', body.fileExtension),
    ...match('databaseId', 'str_databaseid', body.databaseId),
  ];
  const tagged = tags.flatMap((tag) => match('tags', 'list_tags', tag));
  if (tagged.length > 0) clauses.push(anyOf(tagged));
  if (metadataKey || metadataValue) {
    const key = at('metadataKey', () => checkPattern(wildcarded(metadataKey ?? '')));
    const value = wildcarded(metadataValue || '*');
    clauses.push(at('metadataValue', () => matchClause({ metadata: toMetadataKey(key) }, value)));
  }
  return fromCommon(body, clauses);
}

function fromCommon(body: SearchQuery | SimpleSearchQuery, clauses: SearchClause[]): Question {
  const { entityTypes = [], aggregations } = body;
  const clause = allOf(clauses);
  const terms = countTerms(clause);
  if (terms > MAX_TERMS) {
    throw invalidSearch('The search', `it has ${terms} terms, and the limit is ${MAX_TERMS}`);
  }
  const facets = aggregations === true ? SearchFacet.options : [...new Set(aggregations || [])];
  return {
    assets: entityTypes.length === 0 || entityTypes.includes('asset'),
    files: entityTypes.length === 0 || entityTypes.includes('file'),
    words: toWords(body.query ?? ''),
    wordsInMetadata: true,
    clause,
    includeArchived: body.includeArchived,
    order: [],
    offset: body.from,
    size: body.size,
    countLimit: body.trackTotalHits,
    facets: facets.map((name) => FIELDS.get(name)!.field),
  };
}

/** Any part of a word is found anyway, so a wildcard only separates. Quotes keep a phrase whole. */
function toWords(query: string): string[] {
  const words = [...query.matchAll(/(?<!\S)"([^"]*)"|[^\s*?]+/g)]
    .map(([word, phrase]) => phrase ?? word)
    .filter(Boolean);
  if (words.length <= MAX_WORDS) return words;
  throw invalidSearch('query', `it has ${words.length} words, and the limit is ${MAX_WORDS}`);
}

function fromFilter(filter: SearchFilter, place: string): SearchClause[] {
  const { query_string: lucene, term = {}, terms = {}, range = {} } = filter;
  const equals = (name: string, values: (string | number | boolean)[]): SearchClause => {
    const target = findTarget(checkPattern(name));
    return anyOf(values.map((value) => matchClause(target, literal(String(value)))));
  };
  return at(place, () => [
    ...(lucene ? [parseLucene(lucene.query, place)] : []),
    ...Object.entries(term).map(([name, value]) => equals(name, [value])),
    ...Object.entries(terms).map(([name, values]) => equals(name, values)),
    ...Object.entries(range).map(([name, bounds]) =>
      rangeClause(
        findTarget(checkPattern(name)),
        Object.entries(bounds).map(([operator, value]) => ({
          operator: fromWord(SearchOperator, operator),
          value: String(value),
        })),
      ),
    ),
  ]);
}

function fromSort(sort: SearchQuery['sort'][number]): SearchOrder {
  const { field, order } = typeof sort === 'string' ? { field: sort, order: undefined } : sort;
  if (field === '_score') return { descending: order !== 'asc' };
  const target = findTarget(literal(field));
  const by = target.metadata ? { metadata: target.metadata } : { field: target.field };
  return { ...by, descending: order === 'desc' };
}

function countTerms(clause: SearchClause): number {
  const inner = clause.not ? [clause.not] : (clause.all ?? clause.any)?.clauses;
  return inner ? inner.reduce((sum, each) => sum + countTerms(each), 0) || 1 : 1;
}
