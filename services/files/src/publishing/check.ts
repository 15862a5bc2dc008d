import { type CheckFilesRequest, FileArea, type ProposedFile, toWord } from '@vams/contracts';
import { isRefusal, VamsError } from '@vams/platform';
import { lockAsset, type Tx } from '../assets/asset-rows.js';
import { ancestors } from '../files/paths.js';
import { admit, fileOrFolder } from './admission.js';
import { checkPreview, previewedPath } from './previews.js';

export type Checked<File> = File & { contentType: string; previewOf?: string };

/** Holds files against the rules of their asset, and against the files that it already has. */
export async function check<File extends ProposedFile>(
  tx: Tx,
  {
    asset: ref,
    area,
    files: given,
    skipRefused,
  }: Omit<CheckFilesRequest, 'files'> & { files: File[] },
): Promise<{ assetKey: bigint; files: Checked<File>[]; refusals: Record<string, string> }> {
  const asset = await lockAsset(tx, ref);
  const admitHere = (proposed: File[]): Checked<File>[] =>
    area === FileArea.CONTENT
      ? admitContent(proposed, asset.allowedExtensions)
      : admit(proposed, []);
  const refusals = new Map<string, string>();
  for (const file of skipRefused ? given : []) {
    try {
      admitHere([file]);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refusals.set(file.path, error.message);
    }
  }
  const files = admitHere(given.filter(({ path }) => !refusals.has(path)));
  if (area === FileArea.ASSET_PREVIEW) {
    if (files.length !== 1) {
      const message = `An asset has one preview, not ${files.length}`;
      throw new VamsError('invalid', 'INVALID_PREVIEW', message);
    }
    files.forEach(checkPreview);
  } else {
    await checkClashes(
      tx,
      asset.key,
      toWord(FileArea, area),
      files.map(({ path }) => path),
    );
  }
  return { assetKey: asset.key, files, refusals: Object.fromEntries(refusals) };
}

/** The rules for users' files that do not depend on what the asset holds. */
export function admitContent<File extends ProposedFile>(
  proposed: File[],
  allowedExtensions: string[],
): Checked<File>[] {
  const files = admit(proposed, allowedExtensions).map((file) => ({
    ...file,
    previewOf: previewedPath(file.path),
  }));
  checkFilePreviews(files.filter(({ previewOf }) => previewOf));
  return files;
}

function checkFilePreviews(previews: Checked<ProposedFile>[]): void {
  previews.forEach(checkPreview);
  for (const [path, own] of Map.groupBy(previews, ({ previewOf }) => previewOf)) {
    if (own.length === 1) continue;
    const message = `"${path}" can have one preview, not ${own.length}`;
    throw new VamsError('invalid', 'INVALID_PREVIEW', message);
  }
}

async function checkClashes(
  tx: Tx,
  assetKey: bigint,
  area: string,
  paths: string[],
): Promise<void> {
  const folders = [...new Set(paths.flatMap(ancestors))];
  // "0" is the character after "/", so that range holds a folder and all that lies below it.
  const [clash] = await tx.$queryRaw<{ path: string }[]>`
    SELECT path FROM files
    WHERE asset_key = ${assetKey} AND area = ${area} AND path = ANY (${folders}::text[])
    UNION ALL
    SELECT new.path FROM unnest(${paths}::text[]) AS new (path), LATERAL (
      SELECT FROM files
      WHERE asset_key = ${assetKey} AND area = ${area}
        AND path >= new.path || '/' AND path < new.path || '0'
      LIMIT 1) AS below
    LIMIT 1`;
  if (clash) throw fileOrFolder(clash.path);
}
