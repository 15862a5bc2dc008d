import { type Filter, SearchField } from '@vams/contracts';
import { assetVisible } from '../visibility.js';
import { foldedKey, type Sql, sql } from './sql.js';

/** A field's value is never null. An `id` is matched as spelt, and a `keyword` is stored folded. */
export interface Field {
  type: 'id' | 'keyword' | 'text' | 'tags' | 'bigint' | 'timestamptz' | 'boolean';
  value: Sql;
  /** What it sorts by, if not by its value. */
  order?: Sql;
  /** Narrows a match of text by an index, given a condition on an encoded column. */
  narrow?: (condition: (column: Sql) => Sql) => Sql;
}

/** Assets or files. In SQL, `entry` is the row of the index and `assets` is its asset. */
export interface Kind {
  name: 'asset' | 'file';
  tables: Sql;
  /** The column by which a row of `metadata` belongs to the entry. */
  owner: Sql;
  /** The `search_key` of its name. */
  nameKey: Sql;
  /** Its encoded name, where that has an index. */
  nameText?: Sql;
  fields: Partial<Record<SearchField, Field>>;
}

const inText: Field['narrow'] = (condition) => condition(sql`entry.text`);

const ASSET_NAME: Field = {
  type: 'text',
  value: sql`assets.name`,
  order: foldedKey(sql`assets.name`),
};

const SHARED_FIELDS: Kind['fields'] = {
  [SearchField.DATABASE_ID]: { type: 'id', value: sql`assets.database_id` },
  [SearchField.ASSET_ID]: { type: 'id', value: sql`assets.asset_id` },
  [SearchField.ASSET_TYPE]: { type: 'keyword', value: sql`assets.type` },
  [SearchField.TAGS]: { type: 'tags', value: sql`assets.tags` },
};

/** Links to assets that the filter withholds do not count. */
export function assetKind(filter: Filter): Kind {
  const linked = (type: string, near: Sql, far: Sql): Sql => sql`EXISTS (
    SELECT FROM links JOIN assets ON assets.key = ${far}
    WHERE ${near} = entry.key AND links.type = ${type} AND assets.archived_at IS NULL
      AND (${assetVisible(filter)}))`;
  const [from, to] = [sql`from_key`, sql`to_key`];
  const ofVersion = (column: Sql): Sql => sql`(
    SELECT ${column} FROM asset_versions WHERE asset_key = assets.key AND number = assets.version)`;
  return {
    name: 'asset',
    tables: sql`search_assets entry JOIN assets ON assets.key = entry.key`,
    owner: sql`metadata.asset_key`,
    nameKey: foldedKey(sql`assets.name`),
    nameText: sql`entry.name`,
    fields: {
      ...SHARED_FIELDS,
      [SearchField.KIND]: { type: 'keyword', value: sql`'asset'::text` },
      [SearchField.ASSET_NAME]: {
        ...ASSET_NAME,
        narrow: (condition) => condition(sql`entry.name`),
      },
      [SearchField.ARCHIVED]: { type: 'boolean', value: sql`(assets.archived_at IS NOT NULL)` },
      [SearchField.MODIFIED_AT]: { type: 'timestamptz', value: sql`assets.updated_at` },
      [SearchField.DESCRIPTION]: {
        type: 'text',
        value: sql`assets.description`,
        order: foldedKey(sql`assets.description`),
        narrow: inText,
      },
      [SearchField.DISTRIBUTABLE]: { type: 'boolean', value: sql`assets.distributable` },
      [SearchField.VERSION]: { type: 'bigint', value: sql`assets.version` },
      [SearchField.VERSION_COMMENT]: {
        type: 'text',
        value: sql`coalesce(${ofVersion(sql`comment`)}, '')`,
      },
      [SearchField.VERSION_CREATED_AT]: {
        type: 'timestamptz',
        value: sql`coalesce(${ofVersion(sql`created_at`)}, assets.created_at)`,
      },
      [SearchField.HAS_CHILDREN]: { type: 'boolean', value: linked('parentChild', from, to) },
      [SearchField.HAS_PARENTS]: { type: 'boolean', value: linked('parentChild', to, from) },
      [SearchField.HAS_RELATED]: {
        type: 'boolean',
        value: sql`(${linked('related', from, to)} OR ${linked('related', to, from)})`,
      },
    },
  };
}

const ofFileVersion = (column: Sql): Sql => sql`(
  SELECT ${column} FROM file_versions WHERE file_key = entry.key ORDER BY number DESC LIMIT 1)`;

export const FILE_KIND: Kind = {
  name: 'file',
  tables: sql`search_files entry JOIN assets ON assets.key = entry.asset_key`,
  owner: sql`metadata.file_key`,
  nameKey: sql`entry.name`,
  fields: {
    ...SHARED_FIELDS,
    [SearchField.KIND]: { type: 'keyword', value: sql`'file'::text` },
    [SearchField.ASSET_NAME]: {
      ...ASSET_NAME,
      narrow: (condition) =>
        sql`assets.key IN (SELECT key FROM search_assets WHERE ${condition(sql`name`)})`,
    },
    [SearchField.ARCHIVED]: {
      type: 'boolean',
      value: sql`(entry.archived OR assets.archived_at IS NOT NULL)`,
    },
    [SearchField.MODIFIED_AT]: { type: 'timestamptz', value: sql`entry.modified_at` },
    [SearchField.PATH]: { type: 'text', value: sql`entry.path`, narrow: inText },
    [SearchField.EXTENSION]: { type: 'keyword', value: sql`entry.extension` },
    [SearchField.SIZE]: { type: 'bigint', value: sql`entry.size` },
    [SearchField.SHA256]: { type: 'keyword', value: ofFileVersion(sql`sha256`) },
    [SearchField.FILE_VERSION_ID]: { type: 'keyword', value: ofFileVersion(sql`id::text`) },
  },
};
