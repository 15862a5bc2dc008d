import type * as wire from '@vams/api';
import type { SearchHit, SearchResponse } from '@vams/contracts';
import { BUCKET } from '../common.js';
import { FIELDS } from './fields.js';
import type { Question } from './requests.js';

export function toResults(
  question: Question,
  { hits, total, more, facetCounts }: SearchResponse,
  explain: boolean,
): Omit<wire.SearchResults, 'took'> {
  const aggregations = [...FIELDS]
    .filter(([, { field }]) => question.facets.includes(field))
    .map(([name, { field }]) => {
      const counts = facetCounts.filter((each) => each.field === field);
      const buckets = counts.map(({ value, count }) => ({ key: value, doc_count: count }));
      return [name, { buckets }] as const;
    });
  return {
    timed_out: false,
    hits: {
      total: { value: total, relation: more ? 'gte' : 'eq' },
      hits: hits.map((hit) => ({
        _id: [hit.databaseId, hit.assetId, ...(hit.file ? [hit.file.path] : [])].join('#'),
        _score: hit.score,
        _source: toSource(hit),
        explanation: explain ? { matched_fields: matchedFields(hit, question) } : undefined,
      })),
    },
    aggregations: aggregations.length > 0 ? Object.fromEntries(aggregations) : undefined,
  };
}

function toSource(hit: SearchHit): wire.SearchSource {
  const entries = (kind: string): Record<string, string> | undefined => {
    const own = hit.metadata.filter((entry) => entry.kind === kind);
    if (own.length === 0) return undefined;
    return Object.fromEntries(own.map(({ name, value }) => [name, value]));
  };
  const shared = {
    str_databaseid: hit.databaseId,
    str_assetid: hit.assetId,
    str_assetname: hit.assetName,
    str_assettype: hit.assetType,
    str_bucketid: BUCKET.bucketId,
    str_bucketname: BUCKET.bucketName,
    str_bucketprefix: BUCKET.baseAssetsPrefix,
    list_tags: hit.tags,
    bool_archived: hit.archived,
    date_lastmodified: hit.modifiedAt.toISOString(),
    str_previewkey: hit.previewPath,
    MD_: entries('metadata'),
    AB_: entries('attribute'),
  };
  if (hit.file) {
    return {
      _rectype: 'file',
      ...shared,
      str_key: hit.file.path,
      str_fileext: hit.file.extension,
      num_filesize: hit.file.size,
      str_etag: hit.file.sha256,
      str_s3_version_id: hit.file.versionId,
    };
  }
  const asset = hit.asset!;
  return {
    _rectype: 'asset',
    ...shared,
    str_description: asset.description,
    bool_isdistributable: asset.distributable,
    str_asset_version_id: String(asset.version),
    str_asset_version_comment: asset.versionComment,
    date_asset_version_createdate: asset.versionCreatedAt.toISOString(),
    bool_has_asset_children: asset.hasChildren,
    bool_has_asset_parents: asset.hasParents,
    bool_has_assets_related: asset.hasRelated,
  };
}

/** The fields that hold one of the query's words. */
function matchedFields(hit: SearchHit, { words, wordsInMetadata }: Question): string[] {
  const own = hit.file
    ? { str_key: hit.file.path }
    : {
        str_assetname: hit.assetName,
        str_assetid: hit.assetId,
        str_description: hit.asset!.description,
        list_tags: hit.tags.join('\n'),
      };
  const metadata = (wordsInMetadata ? hit.metadata : []).map(
    ({ kind, name, value }) => [`${kind === 'metadata' ? 'MD' : 'AB'}_${name}`, value] as const,
  );
  const folded = words.map(fold);
  return [...Object.entries(own), ...metadata]
    .filter(([, value]) => folded.some((word) => fold(value).includes(word)))
    .map(([name]) => name);
}

/** Capitals, since small letters depend on their place in a word. */
function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replaceAll(/[\u0300-\u036F]/g, '')
    .toUpperCase();
}
