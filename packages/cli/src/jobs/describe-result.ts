import type { JobResult } from '@vams/sdk';
import { pathInside } from '../local/download.js';
import { formatSize } from '../terminal/text.js';

type Output = JobResult['outputs'][number];

export function modelsOf({ outputs }: JobResult): Output[] {
  return outputs.filter(({ contentType }) => contentType === 'model/gltf-binary');
}

/** With the field names of AWS's client. */
export function describeModel({ name, size }: Output, folder: string): object {
  return {
    combined_glb_path: pathInside(folder, name),
    combined_glb_size: size,
    combined_glb_size_formatted: formatSize(size),
  };
}

export function recordPath({ build }: JobResult, folder: string): string {
  return pathInside(folder, build!.record);
}

/** `added` names the files that the client put there itself. */
export function newAssetOf(
  { asset, outputs }: JobResult,
  added: string[] = [],
): object | undefined {
  const names = [...outputs.map(({ name }) => name), ...added];
  return (
    asset && {
      asset_id: asset.assetId,
      database_id: asset.databaseId,
      name: asset.assetName,
      files_uploaded: names,
      total_files: names.length,
    }
  );
}

export function closingLines(result: JobResult, folder: string): string[] {
  const { asset } = result;
  return [
    `Build record: ${recordPath(result, folder)}`,
    ...(asset ? [`Stored "${asset.assetName}" as the asset ${asset.assetId}`] : []),
  ];
}
