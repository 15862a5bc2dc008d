import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { Injectable } from '@nestjs/common';
import {
  AccessService,
  type AssetRights,
  type BundledFile,
  type ImportedFile,
  type ImportOutcome,
  ImportService,
  PublishingService,
} from '@vams/contracts';
import { Calling, examine, isRefusal, newFileBlobKey } from '@vams/platform';
import { Policy } from '@vams/policy';
import pLimit from 'p-limit';
import type { BatchLease } from './batch-queue.js';
import { BundleFiles } from './bundle-files.js';

const FILES_AT_ONCE = 16;
/** Up to this, a file is read once and held while it is examined. */
const HELD_BYTES = 1024 ** 2;

interface Entry {
  file: ImportedFile;
  source: BundledFile;
}

/** Does one batch in the submitter's name, with the rights that they have now. */
@Injectable()
export class BatchWork {
  constructor(
    private readonly bundle: BundleFiles,
    @Calling(AccessService) private readonly auth: AccessService,
    @Calling(ImportService) private readonly catalogue: ImportService,
    @Calling(PublishingService) private readonly publishing: PublishingService,
  ) {}

  async do(lease: BatchLease, signal: AbortSignal): Promise<ImportOutcome> {
    const { batchId, databaseId, dryRun, work } = lease;
    const sources = work.sources.values();
    const entries = new Map<string, Entry>();
    for (const { assetName, files } of work.batch.files) {
      for (const file of files) {
        entries.set(`${assetName}\0${file.path}`, { file, source: sources.next().value! });
      }
    }
    const unhashed = [...entries.values()].filter(({ file }) => !file.sha256);
    await this.#each(unhashed, signal, async ({ file, source }) => {
      file.sha256 = (await examine(source, this.bundle.read(source, signal))).sha256;
    });

    // The catalogue takes the batch as soon as it has a blob for every file that differs.
    for (;;) {
      const { access } = await this.auth.getAccess(lease.submitter);
      const rights = rightsOf(await Policy.of(access.rules));
      signal.throwIfAborted();
      const request = { actor: access.actor, databaseId, rights, batchId, dryRun };
      const { outcome, wanted } = await this.catalogue.importBatch({
        ...request,
        batch: work.batch,
      });
      if (outcome) return outcome;
      const needed = wanted.map(({ assetName, path }) => entries.get(`${assetName}\0${path}`)!);
      await this.#store(needed, signal);
    }
  }

  async #store(entries: Entry[], signal: AbortSignal): Promise<void> {
    const keys = entries.map(({ file }) => (file.blobKey = newFileBlobKey()));
    // Released first, so that those which are never published are cleared away.
    await this.publishing.releaseBlobs({ keys });
    await this.#each(entries, signal, async ({ file, source }) => {
      const bytes = this.bundle.read(source, signal);
      const held = source.size <= HELD_BYTES ? await buffer(bytes) : undefined;
      await examine(source, held ? Readable.from([held]) : bytes);
      if (held) await this.bundle.put(file.blobKey!, held);
      else await this.bundle.copy(source, file.blobKey!, signal);
    });
  }

  /** A file that is refused is marked, for the catalogue to report and record. */
  async #each(
    entries: Entry[],
    signal: AbortSignal,
    act: (entry: Entry) => Promise<void>,
  ): Promise<void> {
    await pLimit(FILES_AT_ONCE).map(entries, async (entry) => {
      signal.throwIfAborted();
      try {
        await act(entry);
      } catch (error) {
        if (!isRefusal(error)) throw error;
        entry.file.fault = error.message;
      }
    });
  }
}

function rightsOf(policy: Policy): AssetRights {
  return {
    get: policy.filter('asset', 'GET'),
    put: policy.filter('asset', 'PUT'),
    post: policy.filter('asset', 'POST'),
    delete: policy.filter('asset', 'DELETE'),
  };
}
