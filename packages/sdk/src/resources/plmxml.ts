import type { BundleStarted, JobParams, StartBundle, SubmitPlmXmlImport } from '@vams/api';
import type { z } from 'zod';
import { databasePath } from '../paths.js';
import { type BundleOptions, uploadBundle } from '../upload/bundle.js';
import type { UploadFile } from '../upload/plan.js';
import { Jobs } from './jobs.js';
import { Resource } from './resource.js';

/** An import is `upload`, then `import`, then `jobs.wait`, whose result has `plmxmlImport`. */
export class PlmXml extends Resource {
  /**
   * Sends an export's folder, and resolves with its `bundleId`. Paths are relative to the folder.
   * Called again for the same files, it sends only what has not arrived.
   */
  upload(
    databaseId: string,
    files: readonly UploadFile[],
    options: BundleOptions = {},
  ): Promise<string> {
    return uploadBundle(this.http, (body) => this.startBundle(databaseId, body), files, options);
  }

  /** A bundle can be imported after any number of dry runs. */
  import(
    databaseId: string,
    request: Omit<z.input<typeof SubmitPlmXmlImport>, 'type'>,
  ): Promise<JobParams> {
    return new Jobs(this.http).submit(databaseId, { ...request, type: 'plmxml-import' });
  }

  /** The first step of `upload`. */
  async startBundle(databaseId: string, body: StartBundle): Promise<BundleStarted> {
    const path = `${databasePath(databaseId)}/bundles`;
    return this.http.json('POST', path, { body, idempotent: true });
  }
}
