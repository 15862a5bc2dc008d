import type { AssetParams, BuildChanges, CheckRecord, JobParams } from '@vams/api';
import { assetPath, databasePath, jobPath } from '../paths.js';
import { Resource } from './resource.js';

/** What has changed since a model was built. To build it again, submit a `rebuild` job. */
export class Builds extends Resource {
  async changesOfJob(job: JobParams): Promise<BuildChanges> {
    return this.http.json('GET', `${jobPath(job)}/build-changes`);
  }

  /** `key` is the path of the build record, if not where a job puts it. */
  async changesOfAsset(asset: AssetParams, key?: string): Promise<BuildChanges> {
    return this.http.json('GET', `${assetPath(asset)}/build-changes`, { query: { key } });
  }

  async changesOfRecord(databaseId: string, body: CheckRecord): Promise<BuildChanges> {
    const path = `${databasePath(databaseId)}/build-changes`;
    return this.http.json('POST', path, { body, idempotent: true });
  }
}
