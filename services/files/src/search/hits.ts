import { type AssetHit, type FileHit, SearchField, type SearchHit } from '@vams/contracts';
import type { Tx } from '../assets/asset-rows.js';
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

/** Reads all that is shown of the hits, which only those of the page are worth. */
export async function readHits(tx: Tx, kinds: Kind[], places: Place[]): Promise<SearchHit[]> {
  const hits = new Map<string, Omit<SearchHit, 'score'>>();
  for (const kind of kinds) {
    const keys = places.filter((place) => place.kind === kind.name).map(({ key }) => key);
    if (keys.length === 0) continue;
    const [{ rows }] = await tx.$queryRaw<[{ rows: Row[] }]>`
      SELECT json_agg(hit) AS rows FROM (
        SELECT entry.key, ${columnsOf(kind, COMMON)},
          (SELECT to_json(details) FROM (SELECT ${columnsOf(kind, DETAILS[kind.name])}) AS details)
            AS ${raw(kind.name)},
          ARRAY(
            SELECT json_build_object('kind', kind, 'name', name, 'value',
              CASE WHEN length(value) <= ${MAX_VALUE_LENGTH} THEN value
                ELSE left(value, ${MAX_VALUE_LENGTH}::int) || '…' END)
            FROM metadata WHERE ${kind.owner} = entry.key ORDER BY kind, name) AS metadata
        FROM ${kind.tables} WHERE entry.key = ANY (${keys}::bigint[])) AS hit`;
    for (const { key, ...hit } of rows) {
      hit.modifiedAt = new Date(hit.modifiedAt);
      if (hit.asset) hit.asset.versionCreatedAt = new Date(hit.asset.versionCreatedAt);
      hits.set(`${kind.name} ${key}`, hit);
    }
  }
  return places.map(({ kind, key, score }) => ({ ...hits.get(`${kind} ${key}`)!, score }));
}

/** As JSON has it, with text for times. */
type Row = Omit<SearchHit, 'score'> & { key: number };

function columnsOf({ fields }: Kind, names: Record<string, SearchField>): Sql {
  return join(
    Object.entries(names).map(([name, field]) => sql`${fields[field]!.value} AS "${raw(name)}"`),
  );
}
