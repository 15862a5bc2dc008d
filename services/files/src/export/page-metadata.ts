import type { ExportedMetadata } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import type { Tx } from '../assets/asset-rows.js';
import { Prisma } from '../generated/client.js';

const MAX_METADATA_MIB = 32;

interface Owners {
  assets: bigint[];
  files: bigint[];
  links: string[];
}

type MetadataOf = (kind: 'asset' | 'file' | 'link', key: bigint | string) => ExportedMetadata[];

/** Reads the metadata of all the owners at once. */
export async function readMetadata(tx: Tx, { assets, files, links }: Owners): Promise<MetadataOf> {
  const wanted = Prisma.sql`(
    SELECT 'asset' || asset_key AS owner, * FROM metadata WHERE asset_key = ANY (${assets}::bigint[])
    UNION ALL SELECT 'file' || file_key, * FROM metadata WHERE file_key = ANY (${files}::bigint[])
    UNION ALL SELECT 'link' || link_id, * FROM metadata WHERE link_id = ANY (${links}::uuid[])
  ) AS wanted`;
  const excess = await tx.$executeRaw`
    SELECT FROM ${wanted}
    HAVING sum(octet_length(name) + octet_length(value)) > ${MAX_METADATA_MIB * 1024 ** 2}`;
  if (excess) {
    const message = `The page would hold more than ${MAX_METADATA_MIB} MiB of metadata. Ask for fewer assets, or leave metadata out`;
    throw new VamsError('invalid', 'EXPORT_TOO_LARGE', message);
  }
  const rows = await tx.$queryRaw<{ owner: string; entries: ExportedMetadata[] }[]>`
    SELECT owner, json_agg(json_build_object(
      'name', name, 'value', value, 'type', type, 'attribute', kind = 'attribute') ORDER BY name) AS entries
    FROM ${wanted} GROUP BY owner`;
  const byOwner = new Map(rows.map(({ owner, entries }) => [owner, entries]));
  return (kind, key) => byOwner.get(`${kind}${key}`) ?? [];
}
