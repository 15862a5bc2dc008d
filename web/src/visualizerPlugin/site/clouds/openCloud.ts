import { VamsApiError } from '@vams/sdk';
import { apiUntil } from '../../../api/session.ts';
import { baseName } from '../../../ui/format.ts';
import { readUrl } from '../../core/fileSource.ts';
import { extensionOf } from '../../core/paths.ts';
import type { OpenContext } from '../types.ts';
import { Cloud } from './Cloud.ts';
import { isCopc, openCopc } from './copc.ts';
import { exactly, type Octree, type ReadRange } from './octree.ts';
import { openPotree, type PotreeMetadata } from './potree.ts';

export async function openCloud(path: string, context: OpenContext): Promise<Cloud> {
  const open = (await isCopc(path, context)) ? openCopc : openDerived;
  const cloud = new Cloud(path, await open(path, context));
  await cloud.loadFirst();
  return cloud;
}

async function openDerived(path: string, context: OpenContext): Promise<Octree> {
  const { source, signal } = context;
  const urlOf = (name: string): string => source.auxiliaryUrl(`${path}/preview/${name}`);
  const rangesOf = (name: string): ReadRange =>
    exactly((start, length) =>
      readUrl(urlOf(name), { signal, range: { start, end: start + length - 1 } }),
    );
  const find = (): Promise<Uint8Array | undefined> =>
    readUrl(urlOf('metadata.json'), { signal }).catch((error: unknown) => {
      if (hasStatus(error, 404)) return undefined;
      throw error;
    });

  await requireCurrent(path, context);
  const found = (await find()) ?? (await buildOctree(path, context).then(find));
  if (!found) {
    const isPly = extensionOf(path) === '.ply';
    throw new Error(
      `The file holds ${isPly ? 'a mesh or splats, not a point cloud' : 'no points'}.`,
    );
  }
  const metadata = JSON.parse(new TextDecoder().decode(found)) as PotreeMetadata;
  return openPotree(metadata, rangesOf('hierarchy.bin'), rangesOf('octree.bin'));
}

/** The octree is of the file's present bytes, and must not pass for an earlier version. */
async function requireCurrent(path: string, { source, signal }: OpenContext): Promise<void> {
  const [address, version] = source.url(path).split('?');
  if (!version) return;
  const tagOf = async (url: string): Promise<string | null> =>
    (await fetch(url, { method: 'HEAD', signal })).headers.get('etag');
  const [shown, current] = await Promise.all([tagOf(source.url(path)), tagOf(address!)]);
  if (shown !== current) {
    throw new Error('Only the current version of a point cloud can be shown, unless it is COPC.');
  }
}

async function buildOctree(key: string, context: OpenContext): Promise<void> {
  const { databaseId, assetId, signal, onProgress } = context;
  const { jobs } = apiUntil(signal);
  const job = await jobs
    .submit(databaseId, { type: 'preview', assetId, key })
    .catch((error: unknown) => {
      if (!hasStatus(error, 403)) throw error;
      throw new Error(
        'The point cloud has not been prepared for viewing yet. Try again later, or ask someone who may change this asset to open it.',
      );
    });
  const { status, error } = await jobs.wait(job, {
    onProgress({ status: now, progress: { done, total } }) {
      const step = now === 'queued' ? 'Waiting to prepare' : 'Preparing';
      onProgress(done > 0 && total > 0 ? done / total : undefined, `${step} ${baseName(key)}`);
    },
  });
  if (status === 'cancelled') throw new Error('The job that prepares the file was cancelled.');
  if (error) throw new Error(error.problems[0] ?? error.message);
}

function hasStatus(error: unknown, status: number): boolean {
  return error instanceof VamsApiError && error.status === status;
}
