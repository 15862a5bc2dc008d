import type { Asset } from '@vams/sdk';
import { createContext, use, useState } from 'react';
import { ASSET_ROUTE, type Route, useMay } from '../api/rights.ts';
import { type AddressChanges, useAddressState } from '../ui/address-state.ts';

const ROUTES = {
  edit: `PUT ${ASSET_ROUTE}`,
  archive: `DELETE ${ASSET_ROUTE}/archiveAsset`,
  unarchive: `PUT ${ASSET_ROUTE}/unarchiveAsset`,
  delete: `DELETE ${ASSET_ROUTE}/deleteAsset`,
  deletePreview: `DELETE ${ASSET_ROUTE}/deleteAssetPreview`,
  startJob: 'POST /database/{databaseId}/jobs',
  editMetadata: `PUT ${ASSET_ROUTE}/metadata`,
  share: `POST ${ASSET_ROUTE}/download`,

  upload: 'POST /uploads',
  createFolder: `POST ${ASSET_ROUTE}/createFolder`,
  move: `POST ${ASSET_ROUTE}/moveFile`,
  copy: `POST ${ASSET_ROUTE}/copyFile`,
  archiveFile: `DELETE ${ASSET_ROUTE}/archiveFile`,
  unarchiveFile: `POST ${ASSET_ROUTE}/unarchiveFile`,
  deleteFile: `DELETE ${ASSET_ROUTE}/deleteFile`,
  revertFile: `POST ${ASSET_ROUTE}/revertFileVersion/{versionId}`,
  setPrimary: `PUT ${ASSET_ROUTE}/setPrimaryFile`,
  editFileMetadata: `PUT ${ASSET_ROUTE}/metadata/file`,

  createVersion: `POST ${ASSET_ROUTE}/createVersion`,
  editVersion: `PUT ${ASSET_ROUTE}/assetversions/{assetVersionId}`,
  archiveVersion: `POST ${ASSET_ROUTE}/assetversions/{assetVersionId}/archive`,
  revertVersion: `POST ${ASSET_ROUTE}/revertAssetVersion/{assetVersionId}`,

  link: 'POST /asset-links',
  editLink: 'PUT /asset-links/{assetLinkId}',
  unlink: 'DELETE /asset-links/{assetLinkId}',
} satisfies Record<string, Route>;

export type Rights = Record<keyof typeof ROUTES, boolean>;

/** The asset of the page, and what of it the address asks for. */
export interface Scope {
  asset: Asset;
  may: Rights;
  tab: string;
  /** Empty if the page is to choose. */
  paths: string[];
  /** The page's choice, once it is made. */
  suggestion?: string;
  suggest: (path: string | undefined) => void;
  viewerId?: string;
  /** An earlier version of the one open file. */
  versionId?: string;
  assetVersionId?: string;
  inspecting: boolean;
  show: (changes: AddressChanges, options?: { replace?: boolean }) => void;
}

export const ScopeContext = createContext<Scope | undefined>(undefined);

export function useScope(): Scope {
  return use(ScopeContext)!;
}

export function useScopeOf(asset: Asset): Scope {
  const may = useMay(ROUTES, asset);
  const [params, show] = useAddressState();
  const [suggestion, suggest] = useState<string>();
  return {
    asset,
    may,
    tab: params.get('tab') ?? 'files',
    paths: params
      .getAll('file')
      .filter(Boolean)
      .map((path) => path.normalize().replace(/^\/?/, '/')),
    suggestion,
    suggest,
    viewerId: params.get('viewer') ?? undefined,
    versionId: params.get('fileVersion') ?? undefined,
    assetVersionId: params.get('version') ?? undefined,
    inspecting: params.has('inspect'),
    show,
  };
}

/** The changes to the address that open these files, or with none the page's own choice. */
export function opening(...paths: string[]): AddressChanges {
  return { file: paths, viewer: null, fileVersion: null };
}

export function keyOf({ databaseId, assetId }: Pick<Asset, 'databaseId' | 'assetId'>): string {
  return `${databaseId}/${assetId}`;
}
