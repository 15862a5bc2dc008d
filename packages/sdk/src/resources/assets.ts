import type {
  ArchiveAsset,
  Asset,
  AssetCreated,
  AssetList,
  AssetListQuery,
  AssetOperation,
  AssetParams,
  AssetQuery,
  CreateAsset,
  DeleteAsset,
  ExportPage,
  ExportRequest,
  UpdateAsset,
} from '@vams/api';
import type { z } from 'zod';
import { paginate } from '../pages.js';
import { assetPath, databasePath } from '../paths.js';
import { Resource } from './resource.js';

/** Without a database, the list spans all of them. */
type ListQuery = Partial<AssetListQuery> & { databaseId?: string };

export class Assets extends Resource {
  create(body: z.input<typeof CreateAsset>): Promise<AssetCreated> {
    return this.http.json('POST', '/assets', { body });
  }

  async get(asset: AssetParams, query: Partial<AssetQuery> = {}): Promise<Asset> {
    return this.http.json('GET', assetPath(asset), { query });
  }

  async list({ databaseId, ...query }: ListQuery = {}): Promise<AssetList> {
    const scope = databaseId === undefined ? '' : databasePath(databaseId);
    return this.http.json('GET', `${scope}/assets`, { query });
  }

  all(query: ListQuery = {}): AsyncGenerator<Asset> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }

  async update(asset: AssetParams, body: UpdateAsset): Promise<AssetOperation> {
    return this.http.json('PUT', assetPath(asset), { body });
  }

  async archive(asset: AssetParams, body: ArchiveAsset = {}): Promise<AssetOperation> {
    return this.http.json('DELETE', `${assetPath(asset)}/archiveAsset`, {
      body,
      idempotent: false,
    });
  }

  async unarchive(asset: AssetParams, { reason }: ArchiveAsset = {}): Promise<AssetOperation> {
    const body = { confirmUnarchive: true, reason };
    return this.http.json('PUT', `${assetPath(asset)}/unarchiveAsset`, { body, idempotent: false });
  }

  /** For good, with its files, versions, metadata and links. */
  async delete(asset: AssetParams, body: DeleteAsset): Promise<AssetOperation> {
    return this.http.json('DELETE', `${assetPath(asset)}/deleteAsset`, { body, idempotent: false });
  }

  /** One page. The first has all the relationships. */
  async export(asset: AssetParams, body: z.input<typeof ExportRequest> = {}): Promise<ExportPage> {
    return this.http.json('POST', `${assetPath(asset)}/export`, { body, idempotent: true });
  }
}
