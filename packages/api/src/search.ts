import { z } from 'zod';
import { text, Timestamp } from './common.js';

const MAX_WINDOW = 10_000;

const Query = text(0, 5000);
const Value = text(0, 1024);
const Scalar = z.union([Value, z.number(), z.boolean()]);

export const SearchFacet = z.enum(['str_databaseid', 'str_assettype', 'list_tags', 'str_fileext']);
export type SearchFacet = z.infer<typeof SearchFacet>;

const Common = z.object({
  query: Query.optional(),
  entityTypes: z.array(z.enum(['asset', 'file'])).optional(),
  includeArchived: z.boolean().default(false),
  from: z.int().min(0).max(MAX_WINDOW).default(0),
  size: z.int().min(1).max(2000).default(100),
  aggregations: z.union([z.boolean(), z.array(SearchFacet)]).default(false),
  /** How many assets, and how many files, are counted for the total and the aggregations. */
  trackTotalHits: z.int().min(1).max(1_000_000).default(1000),
});

const withinWindow = z.refine<{ from: number; size: number }>(
  ({ from, size }) => from + size <= MAX_WINDOW,
  { error: `from + size must be at most ${MAX_WINDOW}` },
);

const Bounds = z.strictObject({ gt: Scalar, gte: Scalar, lt: Scalar, lte: Scalar }).partial();

export const SearchFilter = z
  .strictObject({
    query_string: z.object({ query: Query }),
    term: z.record(Value, Scalar),
    terms: z.record(Value, z.array(Scalar).max(1000)),
    range: z.record(Value, Bounds),
  })
  .partial();
export type SearchFilter = z.infer<typeof SearchFilter>;

const Sort = z.union([
  Value,
  z.object({ field: Value, order: z.enum(['asc', 'desc']).optional() }),
]);

export const SearchQuery = Common.extend({
  filters: z.array(SearchFilter).max(100).default([]),
  metadataQuery: Query.optional(),
  metadataSearchMode: z.enum(['key', 'value', 'both']).default('both'),
  includeMetadataInSearch: z.boolean().default(true),
  sort: z.array(Sort).max(5).default([]),
  explainResults: z.boolean().default(false),
  tokens: z.array(z.unknown()).max(0, 'is not supported; use filters').optional(),
}).check(withinWindow);
export type SearchQuery = z.infer<typeof SearchQuery>;

export const SimpleSearchQuery = Common.extend({
  assetName: Value.optional(),
  assetId: Value.optional(),
  assetType: Value.optional(),
  fileKey: Value.optional(),
  fileExtension: Value.optional(),
  databaseId: Value.optional(),
  tags: z.array(Value).max(100).optional(),
  metadataKey: Value.optional(),
  metadataValue: Value.optional(),
}).check(withinWindow);
export type SimpleSearchQuery = z.infer<typeof SimpleSearchQuery>;

const Entries = z.record(z.string(), z.string());

const Source = z.object({
  str_databaseid: z.string(),
  str_assetid: z.string(),
  str_assetname: z.string(),
  str_assettype: z.string(),
  str_bucketid: z.string(),
  str_bucketname: z.string(),
  str_bucketprefix: z.string(),
  list_tags: z.array(z.string()),
  bool_archived: z.boolean(),
  date_lastmodified: Timestamp,
  /** The path of the hit's preview, if it has one. No filter or sort can name this. */
  str_previewkey: z.string().optional(),
  MD_: Entries.optional(),
  AB_: Entries.optional(),
});

export const SearchSource = z.discriminatedUnion('_rectype', [
  Source.extend({
    _rectype: z.literal('asset'),
    str_description: z.string(),
    bool_isdistributable: z.boolean(),
    str_asset_version_id: z.string(),
    str_asset_version_comment: z.string(),
    date_asset_version_createdate: Timestamp,
    bool_has_asset_children: z.boolean(),
    bool_has_asset_parents: z.boolean(),
    bool_has_assets_related: z.boolean(),
  }),
  Source.extend({
    _rectype: z.literal('file'),
    str_key: z.string(),
    str_fileext: z.string(),
    num_filesize: z.int(),
    str_etag: z.string(),
    str_s3_version_id: z.string(),
  }),
]);
export type SearchSource = z.infer<typeof SearchSource>;

export const SearchHit = z.object({
  _id: z.string(),
  _score: z.number(),
  _source: SearchSource,
  explanation: z.object({ matched_fields: z.array(z.string()) }).optional(),
});
export type SearchHit = z.infer<typeof SearchHit>;

const Buckets = z.object({ buckets: z.array(z.object({ key: z.string(), doc_count: z.int() })) });

export const SearchResults = z.object({
  took: z.int(),
  timed_out: z.literal(false),
  hits: z.object({
    /** With `gte` there are more matches than the total and the aggregations cover. */
    total: z.object({ value: z.int(), relation: z.enum(['eq', 'gte']) }),
    hits: z.array(SearchHit),
  }),
  aggregations: z.partialRecord(SearchFacet, Buckets).optional(),
});
export type SearchResults = z.infer<typeof SearchResults>;

const Index = z.object({
  mappings: z.object({ properties: z.record(z.string(), z.object({ type: z.string() })) }),
});

export const SearchMapping = z.object({
  mappings: z.object({ asset_index: Index, file_index: Index }),
});
export type SearchMapping = z.infer<typeof SearchMapping>;
