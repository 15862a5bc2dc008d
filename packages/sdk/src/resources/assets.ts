import type {
  Asset,
  AssetCreated,
  AssetList,
  AssetParams,
  CreateAsset,
  PageQuery,
} from '@vams/api';
import type { z } from 'zod';
import { paginate } from '../pages.js';
import { assetPath, databasePath } from '../paths.js';
import { Resource } from './resource.js';

/** Without a database, the list spans all of them. */
type AssetQuery = PageQuery & { databaseId?: string };

export class Assets extends Resource {
  create(body: z.input<typeof CreateAsset>): Promise<AssetCreated> {
    return this.http.json('POST', '/assets', { body });
  }

  async get(asset: AssetParams): Promise<Asset> {
    return this.http.json('GET', assetPath(asset));
  }

  async list({ databaseId, ...query }: AssetQuery = {}): Promise<AssetList> {
    const scope = databaseId === undefined ? '' : databasePath(databaseId);
    return this.http.json('GET', `${scope}/assets`, { query });
  }

  all(query: AssetQuery = {}): AsyncGenerator<Asset> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }
}
