import type { Tx } from '../assets/asset-rows.js';
import { extensionOf } from '../files/paths.js';
import { addGenerated } from './generated-files.js';

/** Pictures beside a model are mostly its textures, and documents its data sheets. */
const PICTURE = String.raw`\.(png|jpe?g|gif|webp|avif|tiff?|svg)$`;
const DOCUMENT = String.raw`\.pdf$`;

interface Image {
  path: string;
  contentType: string;
  key: string;
  size: bigint;
  sha256: string;
}

/** Has the asset show its most telling file, unless a user chose its preview. It must be locked. */
export async function chooseAssetPreview(tx: Tx, assetKey: bigint): Promise<void> {
  const [shown] = await tx.$queryRaw<{ key: bigint; blobKey: string; generated: boolean }[]>`
    SELECT key, blob_key AS "blobKey", generated FROM files JOIN file_versions ON file_key = key
    WHERE asset_key = ${assetKey} AND area = 'asset-preview'`;
  if (shown && !shown.generated) return;

  const [best] = await tx.$queryRaw<Image[]>`
    SELECT preview.path, image.content_type AS "contentType", image.blob_key AS key, image.size,
      image.sha256
    FROM files preview, LATERAL (
      SELECT * FROM files JOIN file_versions ON file_key = key AND number = version
      WHERE asset_key = preview.asset_key AND area = 'content' AND path = preview.preview_of
        AND preview_basis IS NOT NULL AND archived_at IS NULL OFFSET 0) AS source, LATERAL (
      SELECT * FROM file_versions
      WHERE file_key = preview.key AND number = preview.version OFFSET 0) AS image
    WHERE preview.asset_key = ${assetKey} AND preview.preview_of IS NOT NULL
    ORDER BY source.primary_type IS DISTINCT FROM 'primary', source.path ~* ${PICTURE},
      source.path ~* ${DOCUMENT}, cardinality(string_to_array(source.path, '/')),
      source.size DESC, source.path
    LIMIT 1`;
  if (best?.key === shown?.blobKey) return;
  if (shown) await tx.file.deleteMany({ where: { key: shown.key } });
  if (!best) return;
  const { path, contentType, key, size, sha256 } = best;
  const blob = { key, size: Number(size), sha256 };
  const file = { area: 'asset-preview', path: `/preview${extensionOf(path)}`, contentType, blob };
  await addGenerated(tx, assetKey, [file]);
}
