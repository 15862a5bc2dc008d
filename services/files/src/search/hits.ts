import { type AssetHit, type FileHit, SearchField, type SearchHit } from '@vams/contracts';
import type { Query } from '@vams/platform';
import type { Kind } from './kinds.js';
import type { Place } from './page.js';
import { join, raw, type Sql, sql } from './sql.js';

const MAX_VALUE_LENGTH = 1000;

const COMMON = {
  databaseId: SearchField.DATABASE_ID,
  assetId: SearchField.ASSET_ID,
  assetName: SearchField.ASSET_NAME,
  assetType: SearchField.ASSET_TYPE,
  tags: SearchField.TAGS,
  archived: SearchField.ARCHIVED,
  modifiedAt: SearchField.MODIFIED_AT,
};

const DETAILS = {
  asset: {
    description: SearchField.DESCRIPTION,
    distributable: SearchField.DISTRIBUTABLE,
    version: SearchField.VERSION,
    versionComment: SearchField.VERSION_COMMENT,
    versionCreatedAt: SearchField.VERSION_CREATED_AT,
    hasChildren: SearchField.HAS_CHILDREN,
    hasParents: SearchField.HAS_PARENTS,
    hasRelated: SearchField.HAS_RELATED,
  } satisfies Record<keyof AssetHit, SearchField>,
  file: {
    path: SearchField.PATH,
    extension: SearchField.EXTENSION,
    size: SearchField.SIZE,
    sha256: SearchField.SHA256,
    versionId: SearchField.FILE_VERSION_ID,
  } satisfies Record<keyof FileHit, SearchField>,
};

const IS_PREVIEW = {
  asset: sql`preview.asset_key = entry.key AND preview.area = 'asset-preview'`,
  file: sql`preview.asset_key = entry.asset_key AND preview.archived_at IS NULL
    AND preview.preview_of = (SELECT path FROM files WHERE files.key = entry.key)`,
};

/** Reads all that is shown of the hits, which only those of the page are worth. */
export async function readHits(query: Query, kinds: Kind[], places: Place[]): Promise<SearchHit[]> {
  const hits = new Map<string, Omit<SearchHit, 'score'>>();
  for (const kind of kinds) {
    const keys = places.filter((place) => place.kind === kind.name).map(({ key }) => key);
    if (keys.length === 0) continue;
    const rows = await query<Row>(sql`
      SELECT entry.key, ${columnsOf(kind, { ...COMMON, ...DETAILS[kind.name] })},
        (SELECT path FROM files preview WHERE ${IS_PREVIEW[kind.name]} LIMIT 1) AS "previewPath",
        (SELECT json_agg(ARRAY[kind, name, CASE WHEN length(value) <= ${MAX_VALUE_LENGTH} THEN value
            ELSE left(value, ${MAX_VALUE_LENGTH}::int) || '…' END] ORDER BY kind, name)
          FROM metadata WHERE ${kind.owner} = entry.key) AS metadata
      FROM ${kind.tables} WHERE entry.key = ANY (${keys}::bigint[])`);
    for (const row of rows) hits.set(`${kind.name} ${row.key}`, toHit(kind, row));
  }
  return places.map(({ kind, key, score }) => ({ ...hits.get(`${kind} ${key}`)!, score }));
}

type Row = Pick<SearchHit, keyof typeof COMMON> & {
  key: string;
  previewPath: string | null;
  metadata: [kind: string, name: string, value: string][] | null;
};

function toHit({ name: kindName }: Kind, row: Row): Omit<SearchHit, 'score'> {
  const { databaseId, assetId, assetName, assetType, tags, archived, modifiedAt, ...rest } = row;
  const { key: _key, previewPath, metadata, ...details } = rest;
  return {
    databaseId,
    assetId,
    assetName,
    assetType,
    tags,
    archived,
    modifiedAt,
    previewPath: previewPath ?? undefined,
    metadata: (metadata ?? []).map(([kind, name, value]) => ({ kind, name, value })),
    [kindName]: details,
  };
}

function columnsOf({ fields }: Kind, names: Record<string, SearchField>): Sql {
  return join(
    Object.entries(names).map(([name, field]) => {
      const { type, value } = fields[field]!;
      return sql`${type === 'bigint' ? sql`${value}::float8` : value} AS "${raw(name)}"`;
    }),
  );
}
