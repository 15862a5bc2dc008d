import type {
  AssetListQuery,
  AssetParams,
  AssetVersion,
  AssetVersionList,
  AssetVersionOperation,
  AssetVersionParams,
  AssetVersionSummary,
  CreateAssetVersion,
  RevertAssetVersion,
  UpdateAssetVersion,
} from '@vams/api';
import type { z } from 'zod';
import { paginate } from '../pages.js';
import { assetPath, segment } from '../paths.js';
import { Resource } from './resource.js';

export class AssetVersions extends Resource {
  async create(
    asset: AssetParams,
    body: z.input<typeof CreateAssetVersion>,
  ): Promise<AssetVersionOperation> {
    return this.http.json('POST', `${assetPath(asset)}/createVersion`, { body });
  }

  /** Gives the asset the files of that version again, as a new version. */
  async revert(
    version: AssetVersionParams,
    body: z.input<typeof RevertAssetVersion> = {},
  ): Promise<AssetVersionOperation> {
    return this.http.json('POST', versionPath('revertAssetVersion', version), { body });
  }

  /** Newest first. */
  async list(asset: AssetParams, query: Partial<AssetListQuery> = {}): Promise<AssetVersionList> {
    return this.http.json('GET', `${assetPath(asset)}/getVersions`, { query });
  }

  all(
    asset: AssetParams,
    query: Partial<AssetListQuery> = {},
  ): AsyncGenerator<AssetVersionSummary> {
    return paginate(query, this.list.bind(this, asset), (page) => page.versions);
  }

  async get(version: AssetVersionParams): Promise<AssetVersion> {
    return this.http.json('GET', versionPath('getVersion', version));
  }

  async update(
    version: AssetVersionParams,
    body: UpdateAssetVersion,
  ): Promise<AssetVersionOperation> {
    return this.http.json('PUT', versionPath('assetversions', version), { body });
  }

  async archive(version: AssetVersionParams): Promise<AssetVersionOperation> {
    return this.http.json('POST', `${versionPath('assetversions', version)}/archive`);
  }

  async unarchive(version: AssetVersionParams): Promise<AssetVersionOperation> {
    return this.http.json('POST', `${versionPath('assetversions', version)}/unarchive`);
  }
}

function versionPath(route: string, version: AssetVersionParams): string {
  return `${assetPath(version)}/${route}/${segment(version.assetVersionId)}`;
}
