import type { AssetParams } from '@vams/sdk';
import { api } from '../../api/session.ts';
import { formatSize } from '../../ui/format.ts';

/** Stands in for a version's number. */
export const NOW = 'now';

export interface Difference {
  kind: 'File' | 'Metadata';
  name: string;
  change: 'Added' | 'Removed' | 'Changed';
  before?: string;
  after?: string;
}

/** By name: what tells two apart, and what to show of each. */
type States = Map<string, { identity: string; text: string }>;

export async function compareVersions(
  asset: AssetParams,
  from: string,
  to: string,
): Promise<Difference[]> {
  // Today's metadata of the files would take a request for each.
  const withFileMetadata = from !== NOW && to !== NOW;
  const [before, after] = await Promise.all(
    [from, to].map((id) =>
      id === NOW ? readNow(asset) : readVersion(asset, id, withFileMetadata),
    ),
  );
  return [
    ...differences('File', before!.files, after!.files),
    ...differences('Metadata', before!.metadata, after!.metadata),
  ];
}

async function readVersion(
  asset: AssetParams,
  assetVersionId: string,
  withFileMetadata: boolean,
): Promise<{ files: States; metadata: States }> {
  const { files, versionedMetadata } = await api.assetVersions.get({ ...asset, assetVersionId });
  return {
    files: new Map(files.map((file) => [`/${file.relativeKey}`, fileState(file)])),
    metadata: new Map(
      versionedMetadata
        .filter(({ filePath }) => withFileMetadata || filePath === '/')
        .map(({ filePath, type, metadataKey: key, metadataValue }) => [
          filePath === '/' ? key : `${key} (${type} of ${filePath})`,
          { identity: metadataValue, text: metadataValue },
        ]),
    ),
  };
}

async function readNow(asset: AssetParams): Promise<{ files: States; metadata: States }> {
  const [entries, { metadata }] = await Promise.all([
    Array.fromAsync(api.files.all(asset, { basic: true, pageSize: 10_000 })),
    api.metadata.list(asset, { pageSize: 500 }),
  ]);
  return {
    files: new Map(
      entries.filter(({ isFolder }) => !isFolder).map((file) => [file.key, fileState(file)]),
    ),
    metadata: new Map(
      metadata.map(({ metadataKey, metadataValue: text }) => [
        metadataKey,
        { identity: text, text },
      ]),
    ),
  };
}

/** By content, so that a file which was reverted counts as unchanged. */
function fileState(file: { etag?: string; versionId?: string; size?: number }): {
  identity: string;
  text: string;
} {
  const text = file.size === undefined ? 'Deleted for good' : formatSize(file.size);
  return { identity: file.etag ?? file.versionId ?? '', text };
}

function differences(kind: Difference['kind'], before: States, after: States): Difference[] {
  return [...new Set([...before.keys(), ...after.keys()])].toSorted().flatMap((name) => {
    const [old, now] = [before.get(name), after.get(name)];
    if (old?.identity === now?.identity) return [];
    const change = old ? (now ? 'Changed' : 'Removed') : 'Added';
    return { kind, name, change, before: old?.text, after: now?.text };
  });
}
