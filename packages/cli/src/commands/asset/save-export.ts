import type { ExportedAsset } from '@vams/sdk';
import type { Context } from '../../command.js';
import type { Result } from '../../terminal/terminal.js';
import type { RemoteFile } from '../file/download/choose.js';
import { saveAll } from '../file/download/save.js';

const RETRY_ATTEMPTS = 3;

export interface SaveExportOptions {
  organizeByAsset?: boolean;
  flattenDownloads?: boolean;
  parallelDownloads: number;
  downloadTimeout: number;
  hideDownloadProgress?: boolean;
}

/** Saves the very file versions that the export lists, archived ones apart. */
export function saveExport(
  assets: ExportedAsset[],
  folder: string,
  options: SaveExportOptions,
  context: Context,
): Promise<Result> {
  const files: RemoteFile[] = [];
  for (const { databaseid: databaseId, assetid: assetId, ...exported } of assets) {
    for (const {
      key,
      relativePath,
      fileName,
      versionId,
      size = 0,
      sha256,
      isArchived,
    } of exported.files) {
      if (!sha256 || isArchived) continue;
      if (!exported.isdistributable) {
        context.terminal.warn(`Skipped "${exported.assetname}", which is not distributable`);
        break;
      }
      const name = options.organizeByAsset ? `${assetId}/${fileName}` : key;
      const request = { key: relativePath, versionId };
      files.push({ asset: { databaseId, assetId }, request, name, size, sha256 });
    }
  }
  const saving = {
    flattenDownloadTree: options.flattenDownloads,
    parallelDownloads: options.parallelDownloads,
    timeout: options.downloadTimeout,
    retryAttempts: RETRY_ATTEMPTS,
    hideProgress: options.hideDownloadProgress,
  };
  return saveAll({ files, folders: [] }, folder, saving, context);
}
