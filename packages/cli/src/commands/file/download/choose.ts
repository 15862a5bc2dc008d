import { posix } from 'node:path';
import type { AssetParams, DownloadRequest, FileEntry, LinkedAsset, VamsClient } from '@vams/sdk';
import pLimit from 'p-limit';
import { CliError } from '../../../failure.js';

const PARALLEL_LOOKUPS = 5;

export interface Choice {
  fileKey?: string;
  recursive?: boolean;
  filePreviews?: boolean;
  assetPreview?: boolean;
  assetVersionId?: string;
  assetVersionAlias?: string;
  assetLinkChildrenTreeDepth?: number;
}

export interface RemoteFile {
  asset: AssetParams;
  /** Names these very bytes, whatever is uploaded meanwhile. */
  request: DownloadRequest;
  /** Its path below the local folder. */
  name: string;
  size: number;
  sha256: string;
}

export interface Chosen {
  files: RemoteFile[];
  /** Those that were created as such, and may be empty. */
  folders: string[];
}

export async function chooseFiles(
  client: VamsClient,
  asset: AssetParams,
  choice: Choice,
): Promise<Chosen> {
  if (choice.assetPreview) {
    const request = { downloadType: 'assetPreview' } as const;
    const { key, size, sha256 } = await client.files.link(asset, request);
    const name = `/assetpreview_${posix.basename(key)}`;
    return { files: [{ asset, request, name, size, sha256 }], folders: [] };
  }
  const depth = choice.assetLinkChildrenTreeDepth;
  if (depth === undefined) return fromAsset(client, asset, choice, '');

  const { children } = await client.links.list(asset, { childTreeView: true });
  const assets = new Map(
    [asset, ...descendants(children, depth)].map(({ databaseId, assetId }) => [
      `${databaseId}/${assetId}`,
      { databaseId, assetId },
    ]),
  );
  const parts = await pLimit(PARALLEL_LOOKUPS).map(assets.values(), (each) =>
    fromAsset(client, each, choice, `/${each.assetId}`),
  );
  return {
    files: parts.flatMap(({ files }) => files),
    folders: parts.flatMap(({ folders }) => folders),
  };
}

function descendants(children: LinkedAsset[], depth: number): LinkedAsset[] {
  if (depth === 0) return [];
  return children.flatMap((child) => [child, ...descendants(child.children ?? [], depth - 1)]);
}

async function fromAsset(
  client: VamsClient,
  asset: AssetParams,
  choice: Choice,
  root: string,
): Promise<Chosen> {
  const version = {
    assetVersionId: choice.assetVersionId,
    assetVersionIdAlias: choice.assetVersionAlias,
  };
  const isPast = Object.values(version).some(Boolean);
  const listed = await Array.fromAsync(
    client.files.all(asset, { prefix: choice.fileKey, basic: true, ...version }),
  );
  const entries = choice.fileKey ? atKey(listed, choice.fileKey, choice.recursive) : listed;

  const files = entries.flatMap(({ key, versionId, size, sha256 }): RemoteFile[] => {
    const request = { key, ...(isPast ? version : { versionId }) };
    return sha256 ? [{ asset, request, name: root + key, size, sha256 }] : [];
  });
  const previewed = choice.filePreviews
    ? entries.filter((entry) => entry.hasPreview && !entry.isArchived)
    : [];
  const previews = await pLimit(PARALLEL_LOOKUPS).map(previewed, async ({ previewFile: key }) => {
    const { size, sha256 } = await client.files.head(asset, key);
    return { asset, request: { key }, name: root + key, size, sha256 };
  });
  const folders = entries.filter(({ isFolder }) => isFolder).map(({ key }) => root + key);
  return { files: [...files, ...previews], folders };
}

/** The server matches the start of a path. Here that must be a whole name. */
function atKey(entries: FileEntry[], typed: string, recursive = false): FileEntry[] {
  const path = typed.normalize('NFC').replaceAll('\\', '/').replace(/^\/?/, '/');
  const folder = path.replace(/\/?$/, '/');
  const found = entries.filter(
    ({ key }) =>
      key === path || (key.startsWith(folder) && (recursive || !key.includes('/', folder.length))),
  );
  if (found.length > 0) return found;
  const deeper = entries.some(({ key }) => key.startsWith(folder));
  const message = `No file is at "${typed}"${deeper ? '. Its subfolders need --recursive' : ''}`;
  throw new CliError('notFound', 'FILE_NOT_FOUND', message);
}
