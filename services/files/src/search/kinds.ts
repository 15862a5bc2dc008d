import { type Filter, SearchField } from '@vams/contracts';
import { assetVisible } from '../visibility.js';
import { foldedKey, type Sql, sql } from './sql.js';

/** A field's value is never null. An `id` is matched as spelt, and a `keyword` is stored folded. */
export interface Field {
  type: 'id' | 'keyword' | 'text' | 'tags' | 'bigint' | 'timestamptz' | 'boolean';
  value: Sql;
  /** What it sorts by, if not by its value. */
  order?: Sql;
  /** A condition that always holds, but lets an index give that order. */
  orderHint?: Sql;
  /** Narrows a match of text by an index, given a condition on an encoded column. */
  narrow?: (condition: (column: Sql) => Sql) => Sql;
}

/**
 * Assets or files. In SQL, `entry` is the row of the index, `assets` is the index's row of its
 * asset, and `stored` is that asset itself, which is joined only if it is used.
 */
export interface Kind {
  name: 'asset' | 'file';
  index: 'search_assets' | 'search_files';
  tables: Sql;
  /** The column by which a row of `metadata` belongs to the entry. */
  owner: Sql;
  /** The `search_key` of its name. */
  nameKey: Sql;
  /** Its encoded name, where that has an index. */
  nameText?: Sql;
  fields: Partial<Record<SearchField, Field>>;
}

const STORED = sql`LEFT JOIN assets stored ON stored.key = assets.key`;

const inText: Field['narrow'] = (condition) => condition(sql`entry.text`);

const SHARED_FIELDS: Kind['fields'] = {
  [SearchField.DATABASE_ID]: { type: 'id', value: sql`assets.database_id` },
  [SearchField.ASSET_ID]: { type: 'id', value: sql`stored.asset_id` },
  [SearchField.ASSET_NAME]: {
    type: 'text',
    value: sql`assets.name`,
    order: sql`assets.name_key`,
    narrow: (condition) => condition(sql`assets.name_text`),
  },
  [SearchField.ASSET_TYPE]: { type: 'keyword', value: sql`assets.type` },
  [SearchField.TAGS]: { type: 'tags', value: sql`assets.tags` },
};

/** Links to assets that the filter withholds do not count. */
export function assetKind(filter: Filter): Kind {
  // Not EXISTS, which is planned in two ways, and here planning takes longer than running.
  const linked = (ends: Sql): Sql => sql`((
    SELECT 1 FROM (${ends}) AS ends (key) JOIN search_assets assets USING (key)
    WHERE NOT assets.archived AND (${assetVisible(filter)}) LIMIT 1) IS NOT NULL)`;
  const targets = (type: string): Sql =>
    sql`SELECT to_key FROM links WHERE from_key = entry.key AND links.type = ${type}`;
  const sources = (type: string): Sql =>
    sql`SELECT from_key FROM links WHERE to_key = entry.key AND links.type = ${type}`;
  const ofVersion = (column: Sql): Sql => sql`(
    SELECT ${column} FROM asset_versions WHERE asset_key = entry.key AND number = stored.version)`;
  return {
    name: 'asset',
    index: 'search_assets',
    tables: sql`search_assets entry CROSS JOIN LATERAL (SELECT entry.*) AS assets ${STORED}`,
    owner: sql`metadata.asset_key`,
    nameKey: sql`entry.name_key`,
    nameText: sql`entry.name_text`,
    fields: {
      ...SHARED_FIELDS,
      [SearchField.KIND]: { type: 'keyword', value: sql`'asset'::text` },
      [SearchField.ARCHIVED]: { type: 'boolean', value: sql`assets.archived` },
      [SearchField.MODIFIED_AT]: {
        type: 'timestamptz',
        value: sql`stored.updated_at`,
        orderHint: sql`stored.key IS NOT NULL`,
      },
      [SearchField.DESCRIPTION]: {
        type: 'text',
        value: sql`stored.description`,
        order: foldedKey(sql`stored.description`),
        narrow: inText,
      },
      [SearchField.DISTRIBUTABLE]: { type: 'boolean', value: sql`stored.distributable` },
      [SearchField.VERSION]: { type: 'bigint', value: sql`stored.version` },
      [SearchField.VERSION_COMMENT]: {
        type: 'text',
        value: sql`coalesce(${ofVersion(sql`comment`)}, '')`,
      },
      [SearchField.VERSION_CREATED_AT]: {
        type: 'timestamptz',
        value: sql`coalesce(${ofVersion(sql`created_at`)}, stored.created_at)`,
      },
      [SearchField.HAS_CHILDREN]: { type: 'boolean', value: linked(targets('parentChild')) },
      [SearchField.HAS_PARENTS]: { type: 'boolean', value: linked(sources('parentChild')) },
      [SearchField.HAS_RELATED]: {
        type: 'boolean',
        value: linked(sql`${targets('related')} UNION ALL ${sources('related')}`),
      },
    },
  };
}

const ofFileVersion = (column: Sql): Sql => sql`(
  SELECT ${column} FROM file_versions WHERE file_key = entry.key ORDER BY number DESC LIMIT 1)`;

export const FILE_KIND: Kind = {
  name: 'file',
  index: 'search_files',
  tables: sql`search_files entry JOIN search_assets assets ON assets.key = entry.asset_key ${STORED}`,
  owner: sql`metadata.file_key`,
  nameKey: sql`entry.name`,
  fields: {
    ...SHARED_FIELDS,
    [SearchField.KIND]: { type: 'keyword', value: sql`'file'::text` },
    [SearchField.ARCHIVED]: {
      type: 'boolean',
      value: sql`(entry.archived OR assets.archived)`,
    },
    [SearchField.MODIFIED_AT]: { type: 'timestamptz', value: sql`entry.modified_at` },
    [SearchField.PATH]: { type: 'text', value: sql`entry.path`, narrow: inText },
    [SearchField.EXTENSION]: { type: 'keyword', value: sql`entry.extension` },
    [SearchField.SIZE]: { type: 'bigint', value: sql`entry.size` },
    [SearchField.SHA256]: { type: 'keyword', value: ofFileVersion(sql`sha256`) },
    [SearchField.FILE_VERSION_ID]: { type: 'keyword', value: ofFileVersion(sql`id::text`) },
  },
};
