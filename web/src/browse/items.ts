import type { Asset, AssetParams, SearchHit, SearchResults } from '@vams/sdk';
import { assetAddress } from '../app/addresses.ts';
import { baseName } from '../ui/format.ts';

export const PAGE_SIZE = 60;
/** How far into its hits a search can be paged. */
export const MAX_ITEMS = 10_000;
export const MAX_PAGE = Math.floor(MAX_ITEMS / PAGE_SIZE);

/** An asset or a file, as lists and search show it. */
export interface Item extends AssetParams {
  name: string;
  /** An asset's description, or where a file is. */
  detail: string;
  /** An extension; or, for an asset, `folder`, `none` or `unknown`. */
  type: string;
  tags: string[];
  archived: boolean;
  modifiedAt: string;
  preview?: string;
  file?: { path: string; size: number };
}

export interface ItemPage {
  items: Item[];
  total: SearchResults['hits']['total'];
}

export function addressOf(item: Item): string {
  return assetAddress(item, item.file && { file: item.file.path });
}

export function typeLabel(type: string): string {
  if (type.startsWith('.')) return type.slice(1).toUpperCase();
  return { folder: 'Several files', none: 'No files' }[type] ?? 'File';
}

export function pageNumber(params: URLSearchParams): number {
  return Math.min(Math.max(Math.trunc(Number(params.get('page'))) || 1, 1), MAX_PAGE);
}

export function fromResults({ hits: { hits, total } }: SearchResults): ItemPage {
  return { items: hits.map(fromHit), total };
}

function fromHit({ _source: hit }: SearchHit): Item {
  const shared = {
    databaseId: hit.str_databaseid,
    assetId: hit.str_assetid,
    tags: hit.list_tags,
    archived: hit.bool_archived,
    modifiedAt: hit.date_lastmodified,
    preview: hit.str_previewkey,
  };
  if (hit._rectype === 'asset') {
    return {
      ...shared,
      name: hit.str_assetname,
      detail: hit.str_description,
      type: hit.str_assettype,
    };
  }
  const name = baseName(hit.str_key);
  return {
    ...shared,
    name,
    detail: `In ${hit.str_assetname}${hit.str_key.slice(0, -name.length - 1)}`,
    type: hit.str_fileext ? `.${hit.str_fileext}` : 'unknown',
    file: { path: hit.str_key, size: hit.num_filesize },
  };
}

export function fromAsset(asset: Asset): Item {
  return {
    databaseId: asset.databaseId,
    assetId: asset.assetId,
    name: asset.assetName,
    detail: asset.description,
    type: asset.assetType,
    tags: asset.tags,
    archived: asset.status === 'archived',
    modifiedAt: asset.dateModified,
    preview: asset.previewLocation?.Key,
  };
}
