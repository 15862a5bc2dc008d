import type { SearchMapping } from '@vams/api';
import { type MetadataKey, SearchField } from '@vams/contracts';

export interface WireField {
  field: SearchField;
  type: 'keyword' | 'text' | 'long' | 'date' | 'boolean';
}

const SHARED: Record<string, WireField> = {
  _rectype: { field: SearchField.KIND, type: 'keyword' },
  str_databaseid: { field: SearchField.DATABASE_ID, type: 'keyword' },
  str_assetid: { field: SearchField.ASSET_ID, type: 'keyword' },
  str_assetname: { field: SearchField.ASSET_NAME, type: 'text' },
  str_assettype: { field: SearchField.ASSET_TYPE, type: 'keyword' },
  list_tags: { field: SearchField.TAGS, type: 'keyword' },
  bool_archived: { field: SearchField.ARCHIVED, type: 'boolean' },
  date_lastmodified: { field: SearchField.MODIFIED_AT, type: 'date' },
};

const OF_ASSETS: Record<string, WireField> = {
  str_description: { field: SearchField.DESCRIPTION, type: 'text' },
  bool_isdistributable: { field: SearchField.DISTRIBUTABLE, type: 'boolean' },
  str_asset_version_id: { field: SearchField.VERSION, type: 'long' },
  str_asset_version_comment: { field: SearchField.VERSION_COMMENT, type: 'text' },
  date_asset_version_createdate: { field: SearchField.VERSION_CREATED_AT, type: 'date' },
  bool_has_asset_children: { field: SearchField.HAS_CHILDREN, type: 'boolean' },
  bool_has_asset_parents: { field: SearchField.HAS_PARENTS, type: 'boolean' },
  bool_has_assets_related: { field: SearchField.HAS_RELATED, type: 'boolean' },
};

const OF_FILES: Record<string, WireField> = {
  str_key: { field: SearchField.PATH, type: 'text' },
  str_fileext: { field: SearchField.EXTENSION, type: 'keyword' },
  num_filesize: { field: SearchField.SIZE, type: 'long' },
  str_etag: { field: SearchField.SHA256, type: 'keyword' },
  str_s3_version_id: { field: SearchField.FILE_VERSION_ID, type: 'keyword' },
};

export const FIELDS = new Map(Object.entries({ ...SHARED, ...OF_ASSETS, ...OF_FILES }));

const ENTRIES = { type: 'flat_object' };

export const MAPPING: SearchMapping = {
  mappings: {
    asset_index: indexOf({ ...SHARED, ...OF_ASSETS, MD_: ENTRIES }),
    file_index: indexOf({ ...SHARED, ...OF_FILES, MD_: ENTRIES, AB_: ENTRIES }),
  },
};

/** A fault in one term of a request. Whoever catches it knows where that term stands. */
export class TermError extends Error {}

export type Target = (WireField & { exact: boolean; metadata?: never }) | { metadata: MetadataKey };

/** What a field's name, which is given as a pattern, stands for. */
export function findTarget(name: string): Target {
  if (/^(MD|AB)_/.test(name)) return { metadata: toMetadataKey(name) };
  const field = FIELDS.get(name.replace(/\.keyword$/, '').toLowerCase());
  if (field) return { ...field, exact: name.endsWith('.keyword') };
  throw new TermError(`there is no field "${name}" (GET /search lists the fields)`);
}

/** AWS's client spells the key "size" as `size`, `MD_size`, `MD_.size` or `MD_num_size`. */
export function toMetadataKey(spelt: string): MetadataKey {
  const [, prefix, name = spelt] = /^(MD|AB)_\.?(.*)$/s.exec(spelt) ?? [];
  const untyped = name.replace(/^(str|num|bool|date|list|gp|gs)_(?=.)/s, '');
  return {
    kind: prefix && (prefix === 'MD' ? 'metadata' : 'attribute'),
    names: name === '' || name === '*' ? [] : [...new Set([name, untyped])],
  };
}

function indexOf(
  fields: Record<string, { type: string }>,
): SearchMapping['mappings']['file_index'] {
  const properties = Object.entries(fields).map(([name, { type }]) => [name, { type }] as const);
  return { mappings: { properties: Object.fromEntries(properties) } };
}
