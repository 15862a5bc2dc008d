import type { NewFile } from '@vams/contracts';
import type { Tx } from '../assets/asset-rows.js';

const AUTHOR = 'system';

export interface GeneratedFile extends NewFile {
  area: string;
  previewOf?: string;
}

/** Leaves out those whose path is taken. */
export async function addGenerated(
  tx: Tx,
  assetKey: bigint,
  files: GeneratedFile[],
): Promise<void> {
  if (files.length === 0) return;
  const rows = files.map(({ area, path, previewOf: base, contentType, blob }) => {
    return { area, path, base, type: contentType ?? 'application/octet-stream', ...blob };
  });
  await tx.$executeRaw`
    WITH new AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::text::json) AS new (
        area text, path text, base text, type text, key text, size bigint, sha256 text)
    ), file AS (
      INSERT INTO files (asset_key, area, path, preview_of, version)
      SELECT ${assetKey}, area, path, base, 1 FROM new
      ON CONFLICT DO NOTHING RETURNING key, area, path
    )
    INSERT INTO file_versions
      (file_key, number, blob_key, size, sha256, content_type, created_by, generated)
    SELECT file.key, 1, new.key, size, sha256, type, ${AUTHOR}, true
    FROM file JOIN new USING (area, path)`;
}
