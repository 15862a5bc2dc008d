import { notifications } from '@mantine/notifications';
import { apiUntil } from '../../api/session.ts';
import { fileUrl, saveUrl } from '../../api/streams.ts';
import { countOf } from '../../ui/format.ts';
import type { Scope } from '../scope.ts';
import { descend, type FileNode, parentOf } from './tree.ts';

/** The browser needs the archive until it has saved it, and does not say when that is. */
const KEEP_MS = 10 * 60_000;

type Member = { name: string } | { name: string; input: Response; lastModified: Date };

/** Saves one file as it is, and anything more as a ZIP archive. */
export async function download(scope: Scope, nodes: FileNode[]): Promise<void> {
  const only = nodes.length === 1 ? nodes[0] : undefined;
  try {
    if (only?.entry)
      saveUrl(await fileUrl(scope.asset, only.path, versionOf(scope, only)), only.name);
    else await saveArchive(scope, nodes, `${only?.name || scope.asset.assetName}.zip`);
  } catch (error) {
    notifications.show({
      title: 'The download failed',
      message: (error as Error).message,
      color: 'red',
      autoClose: false,
    });
  }
}

async function saveArchive(scope: Scope, nodes: FileNode[], name: string): Promise<void> {
  // Archived files are left out of a folder that has current ones.
  const members = nodes.flatMap((top) =>
    [...descend(top)].filter((node) => node.path !== '/' && node.hasActive === top.hasActive),
  );
  const base = sharedFolder(nodes);
  const count = members.filter(({ entry }) => entry).length;
  const stop = new AbortController();
  const { files } = apiUntil(stop.signal);
  const id = notifications.show({
    title: `Preparing ${name}`,
    message: countOf(count, 'file'),
    loading: true,
    autoClose: false,
    onClose: () => stop.abort(),
  });

  let failure: unknown;
  async function* contents(): AsyncGenerator<Member> {
    let packed = 0;
    for (const node of members) {
      const path = node.path.slice(base.length);
      if (!node.entry) yield { name: path };
      else {
        const input = await files
          .download(scope.asset, node.path, versionOf(scope, node))
          .catch((error) => {
            throw (failure = error);
          });
        yield { name: path, input, lastModified: new Date(node.entry.lastModified) };
        notifications.update({ id, message: `${++packed} of ${countOf(count, 'file')}` });
      }
    }
  }

  try {
    const { downloadZip } = await import('client-zip');
    const url = URL.createObjectURL(await downloadZip(contents()).blob());
    saveUrl(url, name);
    setTimeout(() => URL.revokeObjectURL(url), KEEP_MS);
  } catch (error) {
    // A response hides why its stream broke.
    if (!stop.signal.aborted) throw failure ?? error;
  } finally {
    notifications.hide(id);
  }
}

function versionOf(
  { assetVersionId }: Scope,
  { entry }: FileNode,
): { assetVersionId?: string; versionId?: string } {
  return assetVersionId === undefined ? { versionId: entry?.versionId } : { assetVersionId };
}

function sharedFolder(nodes: FileNode[]): string {
  let folder = parentOf(nodes[0]!.path) || '/';
  for (const { path } of nodes) while (!path.startsWith(folder)) folder = parentOf(folder);
  return folder;
}
