import {
  type FilePreview,
  PreviewService,
  type SavePreviewsRequest,
  type SavePreviewsResponse,
} from '@vams/contracts';
import { Serves, Store } from '@vams/platform';
import { lockAsset, type Tx } from '../assets/asset-rows.js';
import { MAX_PATH_BYTES } from '../files/paths.js';
import type { PrismaClient } from '../generated/client.js';
import { chooseAssetPreview } from './asset-preview.js';
import { addGenerated, type GeneratedFile } from './generated-files.js';

interface Source {
  key: bigint;
  versionId: string;
  path: string;
  /** A user has uploaded its preview. */
  illustrated: boolean;
}

@Serves(PreviewService)
export class Previews implements PreviewService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async savePreviews({ asset, previews }: SavePreviewsRequest): Promise<SavePreviewsResponse> {
    await this.store.change(async (tx) => {
      const { key } = await lockAsset(tx, asset);
      if (previews.length > 0) await save(tx, key, previews);
      await chooseAssetPreview(tx, key);
    });
    return {};
  }
}

async function save(tx: Tx, assetKey: bigint, previews: FilePreview[]): Promise<void> {
  const byVersion = new Map(previews.map((preview) => [preview.versionId, preview]));
  const sources = await tx.$queryRaw<Source[]>`
    UPDATE files SET preview_basis = basis
    FROM unnest(${[...byVersion.keys()]}::uuid[],
      ${[...byVersion.values()].map(({ basis }) => basis)}::text[]) AS made (id, basis)
    JOIN file_versions USING (id)
    WHERE key = file_key AND version = number AND asset_key = ${assetKey} AND archived_at IS NULL
    RETURNING key, id::text AS "versionId", path, EXISTS (
      SELECT FROM files preview
      JOIN file_versions image ON image.file_key = preview.key AND image.number = preview.version
      WHERE preview.asset_key = ${assetKey} AND preview.preview_of = files.path
        AND NOT image.generated) AS illustrated`;
  await tx.$executeRaw`SELECT discard_previews(${sources.map(({ key }) => key)}::bigint[])`;

  const files = sources.flatMap((source) => filesOf(source, byVersion.get(source.versionId)!));
  const nameable = files.filter(({ path }) => Buffer.byteLength(path) <= MAX_PATH_BYTES);
  await addGenerated(tx, assetKey, nameable);
  await tx.metadata.createMany({
    data: sources.flatMap(({ key: fileKey, versionId }) =>
      Object.entries(byVersion.get(versionId)!.attributes).map(([name, value]) => {
        return { fileKey, kind: 'attribute', name: `vams_${name}`, value, type: 'string' };
      }),
    ),
  });
}

function filesOf({ path, illustrated }: Source, preview: FilePreview): GeneratedFile[] {
  const { thumbnail, auxiliary } = preview;
  const files = auxiliary.map((file) => {
    return { ...file, area: 'auxiliary', path: `${path}/preview/${file.path}` };
  });
  if (!thumbnail || illustrated) return files;
  const place = { area: 'content', path: `${path}.previewFile${thumbnail.path}`, previewOf: path };
  return [...files, { ...thumbnail, ...place }];
}
