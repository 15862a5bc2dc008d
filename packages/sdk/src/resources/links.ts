import type {
  AssetParams,
  CreateLink,
  LinkChanged,
  LinkList,
  PageQuery,
  SingleLink,
  UpdateLink,
  WhereUsed,
} from '@vams/api';
import type { z } from 'zod';
import { assetPath, segment } from '../paths.js';
import { Resource } from './resource.js';

export class Links extends Resource {
  create(body: z.input<typeof CreateLink>): Promise<LinkChanged> {
    return this.http.json('POST', '/asset-links', { body });
  }

  async get(assetLinkId: string): Promise<SingleLink> {
    return this.http.json('GET', `/asset-links/single/${segment(assetLinkId)}`);
  }

  async update(assetLinkId: string, body: UpdateLink): Promise<LinkChanged> {
    return this.http.json('PUT', `/asset-links/${segment(assetLinkId)}`, { body });
  }

  async delete(assetLinkId: string): Promise<LinkChanged> {
    return this.http.json('DELETE', `/asset-links/${segment(assetLinkId)}`);
  }

  async list(asset: AssetParams, query: { childTreeView?: boolean } = {}): Promise<LinkList> {
    return this.http.json('GET', `${assetPath(asset)}/asset-links`, { query });
  }

  async whereUsed(asset: AssetParams, query: PageQuery = {}): Promise<WhereUsed> {
    return this.http.json('GET', `${assetPath(asset)}/where-used`, { query });
  }
}
