import { randomUUID } from 'node:crypto';
import {
  type ArchiveAssetRequest,
  type ArchiveAssetResponse,
  type AssetRef,
  AssetService,
  type CreateAssetRequest,
  type CreateAssetResponse,
  type DeleteAssetRequest,
  type DeleteAssetResponse,
  type DescribeAssetRequest,
  type DescribeAssetResponse,
  FileArea,
  type FindAssetsByNameRequest,
  type FindAssetsByNameResponse,
  type GetAssetRequest,
  type GetAssetResponse,
  type ListAssetsRequest,
  type ListAssetsResponse,
  type UnarchiveAssetRequest,
  type UnarchiveAssetResponse,
  type UpdateAssetRequest,
  type UpdateAssetResponse,
} from '@vams/contracts';
import { batched, Reader, readPageToken, Serves, Store, toPage } from '@vams/platform';
import { z } from 'zod';
import { requireDatabase } from '../databases/database-rows.js';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { assetNotFound } from '../not-found.js';
import { publish } from '../publishing/publish.js';
import { requireTagTypes } from '../tags/require-tags.js';
import { recordCurrentFiles } from '../versions/snapshot.js';
import { assetVisible } from '../visibility.js';
import {
  ASSET_COLUMNS,
  isAsset,
  selectDetails,
  type StoredAsset,
  toAsset,
  unlessArchived,
} from './asset-queries.js';
import { insertAssets } from './insert-assets.js';
import { archive, destroy, unarchive, update } from './lifecycle.js';

@Serves(AssetService)
export class Assets implements AssetService {
  /** Nearly every request begins with this lookup. */
  readonly #find = batched<AssetRef, StoredAsset>((refs) =>
    this.reader.prepared('find assets')(Prisma.sql`
      SELECT place::int, ${ASSET_COLUMNS}
      FROM unnest(${refs.map(({ databaseId }) => databaseId)}::text[],
        ${refs.map(({ assetId }) => assetId)}::text[]) WITH ORDINALITY AS wanted (database_id, asset_id, place)
      JOIN assets USING (database_id, asset_id)`),
  );

  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly reader: Reader,
  ) {}

  createAsset({ files, ...request }: CreateAssetRequest): Promise<CreateAssetResponse> {
    const { actor, databaseId, assetId = `x${randomUUID()}`, ...fields } = request;
    return this.store.change(async (tx, emit) => {
      const keys = await insertAssets(tx, emit, request, [{ assetId, ...fields }]);
      if (request.requireTagTypes) await requireTagTypes(tx, request.tags);
      if (files.length > 0) {
        const asset = { databaseId, assetId };
        await publish(tx, emit, { actor, asset, files, area: FileArea.CONTENT });
        await recordCurrentFiles(tx, { assetKey: keys.get(assetId)!, number: 0 });
      }
      return { assetId };
    });
  }

  async getAsset({ asset, includeArchived }: GetAssetRequest): Promise<GetAssetResponse> {
    const found = await this.#find(asset);
    if (!found || (found.archivedAt && !includeArchived)) return this.#missing(asset);
    return { asset: toAsset(found) };
  }

  async describeAsset({
    asset,
    includeArchived,
  }: DescribeAssetRequest): Promise<DescribeAssetResponse> {
    const condition = Prisma.sql`${isAsset(asset)} ${unlessArchived(includeArchived)}`;
    const [found] = await selectDetails(this.store.prisma, condition, 1);
    return found ? { details: found.details } : this.#missing(asset);
  }

  async listAssets(request: ListAssetsRequest): Promise<ListAssetsResponse> {
    const { databaseId, filter, page, includeArchived } = request;
    const { prisma } = this.store;
    const after = readPageToken(page, z.int()) ?? 0;
    const scope = databaseId ? Prisma.sql`AND database_id = ${databaseId}` : Prisma.empty;
    const condition = Prisma.sql`
      key > ${after} ${scope} ${unlessArchived(includeArchived)} AND (${assetVisible(filter)})`;
    const found = await selectDetails(prisma, condition, page.size + 1);
    if (databaseId && found.length === 0)
      await requireDatabase(prisma, databaseId, includeArchived);
    const { rows, nextToken } = toPage(found, page, ({ key }) => Number(key));
    return { assets: rows.map(({ details }) => details), nextToken };
  }

  async findAssetsByName(request: FindAssetsByNameRequest): Promise<FindAssetsByNameResponse> {
    const found = await this.store.prisma.$queryRaw<(StoredAsset & { visible: boolean })[]>`
      SELECT (${assetVisible(request.filter)}) AS visible, ${ASSET_COLUMNS} FROM assets
      WHERE database_id = ${request.databaseId} AND archived_at IS NULL
        AND lower(name) IN (SELECT lower(unnest(${request.names}::text[])))
      ORDER BY key`;
    const response: FindAssetsByNameResponse = { assets: [], withheld: [] };
    for (const { visible, ...asset } of found) {
      response[visible ? 'assets' : 'withheld'].push(toAsset(asset));
    }
    return response;
  }

  async updateAsset(request: UpdateAssetRequest): Promise<UpdateAssetResponse> {
    await this.store.change((tx, emit) => update(tx, emit, request));
    return {};
  }

  async archiveAsset(request: ArchiveAssetRequest): Promise<ArchiveAssetResponse> {
    await this.store.change((tx, emit) => archive(tx, emit, request));
    return {};
  }

  async unarchiveAsset(request: UnarchiveAssetRequest): Promise<UnarchiveAssetResponse> {
    await this.store.change((tx, emit) => unarchive(tx, emit, request));
    return {};
  }

  async deleteAsset(request: DeleteAssetRequest): Promise<DeleteAssetResponse> {
    await this.store.change((tx, emit) => destroy(tx, emit, request));
    return {};
  }

  async #missing(ref: AssetRef): Promise<never> {
    await requireDatabase(this.store.prisma, ref.databaseId);
    throw assetNotFound(ref);
  }
}
