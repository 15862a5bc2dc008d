import {
  PartService,
  type ReadStructureRequest,
  type ReadStructureResponse,
  type TracedVersion,
  type TraceVersionsRequest,
  type TraceVersionsResponse,
} from '@vams/contracts';
import { isUuid, Serves, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { assetVisible } from '../visibility.js';
import { ONE_SNAPSHOT } from './exporter.js';
import { readStructure } from './structure.js';

@Serves(PartService)
export class Parts implements PartService {
  constructor(private readonly store: Store<PrismaClient>) {}

  readStructure(request: ReadStructureRequest): Promise<ReadStructureResponse> {
    return this.store.prisma.$transaction((tx) => readStructure(tx, request), ONE_SNAPSHOT);
  }

  async traceVersions({ versions, filter }: TraceVersionsRequest): Promise<TraceVersionsResponse> {
    const wanted = versions
      .filter(({ versionId }) => isUuid(versionId))
      .map(({ asset, versionId }) => ({ ...asset, versionId }));
    // A version counts only in the asset that it is said to be in, so that asset's rules decide.
    const traced = await this.store.prisma.$queryRaw<TracedVersion[]>`
      SELECT found.* FROM json_to_recordset(${JSON.stringify(wanted)}::text::json)
        AS wanted ("databaseId" text, "assetId" text, "versionId" uuid), LATERAL (
        SELECT json_build_object('versionId', version.id,
            'asset', json_build_object('databaseId', database_id, 'assetId', asset_id)) AS ref,
          json_build_object('key', version.blob_key, 'size', version.size, 'sha256', version.sha256) AS blob,
          path, files.archived_at IS NOT NULL AS archived,
          current.id::text AS "currentVersionId", current.sha256 AS "currentSha256"
        FROM file_versions version
        JOIN files ON files.key = version.file_key AND area = 'content'
        JOIN file_versions current ON current.file_key = files.key AND current.number = files.version
        JOIN assets ON assets.key = asset_key
        WHERE version.id = "versionId" AND database_id = "databaseId" AND asset_id = "assetId"
          AND (${assetVisible(filter)})
        OFFSET 0) AS found`;
    return { versions: traced };
  }
}
