import {
  type FindContentsRequest,
  type FindContentsResponse,
  type ImportBatchRequest,
  type ImportBatchResponse,
  ImportOutcome,
  ImportService,
  type StoredBlob,
} from '@vams/contracts';
import { Serves, Store } from '@vams/platform';
import { holdDatabase } from '../databases/database-rows.js';
import type { PrismaClient } from '../generated/client.js';
import { assetVisible } from '../visibility.js';
import { importAssets } from './assets.js';
import { importFiles } from './files.js';
import { importLinks, removeOtherLinks } from './links.js';
import { importLinkMetadata, importMetadata } from './metadata.js';
import { Report } from './report.js';
import type { Run } from './run.js';

@Serves(ImportService)
export class Imports implements ImportService {
  constructor(private readonly store: Store<PrismaClient>) {}

  importBatch({ batchId, batch, ...request }: ImportBatchRequest): Promise<ImportBatchResponse> {
    return this.store.change(async (tx, emit) => {
      await tx.$executeRaw`
        SELECT pg_advisory_xact_lock('import_receipts'::regclass::oid::int, hashtext(${batchId}))`;
      const receipt = await tx.importReceipt.findUnique({ where: { batchId } });
      if (receipt) return { outcome: ImportOutcome.decode(receipt.outcome), wanted: [] };

      await holdDatabase(tx, request.databaseId);
      const run: Run = { ...request, tx, emit, report: new Report() };
      if (batch.files.length > 0) {
        const wanted = await importFiles(run, batch.files);
        if (wanted.length > 0) return { wanted };
      }
      if (batch.assets.length > 0) await importAssets(run, batch.assets);
      if (batch.metadata.length > 0) await importMetadata(run, batch.metadata);
      if (batch.onlyChildren.length > 0) await removeOtherLinks(run, batch.onlyChildren);
      if (batch.links.length > 0) await importLinks(run, batch.links);
      if (batch.linkMetadata.length > 0) await importLinkMetadata(run, batch.linkMetadata);

      const { outcome, denials } = run.report;
      if (!request.dryRun) {
        emit(...denials.values());
        const data = { batchId, outcome: ImportOutcome.encode(outcome).finish() };
        await tx.importReceipt.createMany({ data });
      }
      return { outcome, wanted: [] };
    });
  }

  /** Only what the caller could download, since to know a hash is not to have the bytes. */
  async findContents(request: FindContentsRequest): Promise<FindContentsResponse> {
    const blobs = await this.store.prisma.$queryRaw<StoredBlob[]>`
      SELECT held.* FROM unnest(${[...new Set(request.sha256s)]}::text[]) AS wanted (sha256), LATERAL (
        SELECT blob_key AS key, size::float8, sha256 FROM file_versions version, LATERAL (
          SELECT asset_key FROM files WHERE key = file_key AND files.version = number
            AND area = 'content' AND archived_at IS NULL OFFSET 0
        ) AS file, LATERAL (SELECT * FROM assets WHERE key = asset_key OFFSET 0) AS assets
        WHERE sha256 = wanted.sha256 AND database_id = ${request.databaseId} AND distributable
          AND archived_at IS NULL AND (${assetVisible(request.filter)})
        LIMIT 1) AS held`;
    return { blobs };
  }
}
