import { randomUUID } from 'node:crypto';
import {
  type Asset,
  AssetService,
  AuditStream,
  type CreateAssetRequest,
  type CreateAssetResponse,
  FileArea,
  type FindAssetsByNameRequest,
  type FindAssetsByNameResponse,
  type GetAssetRequest,
  type GetAssetResponse,
  type ListAssetsRequest,
  type ListAssetsResponse,
} from '@vams/contracts';
import { auditMessage, readPageToken, Serves, Store, toPage, VamsError } from '@vams/platform';
import { z } from 'zod';
import { publish } from '../publishing/publish.js';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { assetNotFound, databaseNotFound } from '../not-found.js';
import { assetVisible } from '../visibility.js';

const ASSET = Prisma.raw(`database_id AS "databaseId", asset_id AS "assetId", name, description,
  distributable, tags, type, created_by AS "createdBy", created_at AS "createdAt",
  updated_at AS "updatedAt"`);

@Serves(AssetService)
export class Assets implements AssetService {
  constructor(private readonly store: Store<PrismaClient>) {}

  createAsset({ actor, files, ...fields }: CreateAssetRequest): Promise<CreateAssetResponse> {
    const { databaseId, assetId = `x${randomUUID()}`, name, tags } = fields;
    return this.store.change(async (tx, emit) => {
      if ((await tx.database.count({ where: { id: databaseId } })) === 0) {
        throw databaseNotFound(databaseId);
      }
      const data = { ...fields, assetId, tags: [...new Set(tags)], createdBy: actor.userId };
      if ((await tx.asset.createMany({ data, skipDuplicates: true })).count === 0) {
        const message = `Asset "${assetId}" already exists in "${databaseId}"`;
        throw new VamsError('invalid', 'ASSET_EXISTS', message);
      }
      const details = { databaseId, assetId, assetName: name };
      emit(auditMessage({ stream: AuditStream.ACTIONS, actor, type: 'asset_created', details }));
      if (files.length > 0)
        await publish(tx, emit, {
          actor,
          asset: { databaseId, assetId },
          files,
          area: FileArea.CONTENT,
        });
      return { assetId };
    });
  }

  async getAsset({ asset: ref }: GetAssetRequest): Promise<GetAssetResponse> {
    const [asset] = await this.store.prisma.$queryRaw<Asset[]>`
      SELECT ${ASSET} FROM assets
      WHERE database_id = ${ref.databaseId} AND asset_id = ${ref.assetId}`;
    if (asset) return { asset };
    await this.#requireDatabase(ref.databaseId);
    throw assetNotFound(ref);
  }

  async listAssets({ databaseId, filter, page }: ListAssetsRequest): Promise<ListAssetsResponse> {
    const after = readPageToken(page, z.int()) ?? 0;
    const scope = databaseId ? Prisma.sql`AND database_id = ${databaseId}` : Prisma.empty;
    const found = await this.store.prisma.$queryRaw<(Asset & { key: bigint })[]>`
      SELECT key, ${ASSET} FROM assets
      WHERE key > ${after} ${scope} AND (${assetVisible(filter)})
      ORDER BY key LIMIT ${page.size + 1}`;
    if (databaseId && found.length === 0) await this.#requireDatabase(databaseId);
    const { rows, nextToken } = toPage(found, page, ({ key }) => Number(key));
    return { assets: rows.map(({ key: _key, ...asset }) => asset), nextToken };
  }

  async findAssetsByName(request: FindAssetsByNameRequest): Promise<FindAssetsByNameResponse> {
    const found = await this.store.prisma.$queryRaw<(Asset & { visible: boolean })[]>`
      SELECT (${assetVisible(request.filter)}) AS visible, ${ASSET} FROM assets
      WHERE database_id = ${request.databaseId}
        AND lower(name) IN (SELECT lower(unnest(${request.names}::text[])))
      ORDER BY key`;
    const response: FindAssetsByNameResponse = { assets: [], withheld: [] };
    for (const { visible, ...asset } of found)
      response[visible ? 'assets' : 'withheld'].push(asset);
    return response;
  }

  async #requireDatabase(id: string): Promise<void> {
    if ((await this.store.prisma.database.count({ where: { id } })) === 0) {
      throw databaseNotFound(id);
    }
  }
}
