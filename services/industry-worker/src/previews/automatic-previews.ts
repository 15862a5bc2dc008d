import { Injectable } from '@nestjs/common';
import type { AssetFile } from '@vams/contracts';
import { InjectLogger, isRefusal, type Logger, Loop, Settings } from '@vams/platform';
import { JobQueue, MAX_ATTEMPTS } from '../running/job-queue.js';
import { AssetPreviews } from './asset-previews.js';
import { isCurrent } from './basis.js';
import { Converter } from './converter.js';
import type { Previewed } from './file-previews.js';
import { kindsOf } from './kinds/index.js';
import { type AssetLease, PreviewQueue } from './preview-queue.js';

const HEARTBEAT_MS = 3000;
/** After this long an asset goes to the end of the queue, so that a large one holds up no other. */
const TURN_MS = 10_000;
/** How long the process waits for another upload before its memory is given back. */
const LINGER_MS = 10_000;

/** Keeps previews current in the background, and gives way after each file to any job that waits. */
@Injectable()
export class AutomaticPreviews {
  readonly #converter: Converter;
  #busyAt = 0;

  constructor(
    private readonly queue: PreviewQueue,
    private readonly jobs: JobQueue,
    private readonly previews: AssetPreviews,
    @InjectLogger() private readonly logger: Logger,
    settings: Settings,
  ) {
    this.#converter = new Converter(settings, { background: true });
  }

  /** Gives one asset its turn. False if none waits. */
  async runNext(stopping: AbortSignal): Promise<boolean> {
    const lease = await this.queue.take();
    if (!lease) {
      if (performance.now() > this.#busyAt + LINGER_MS) await this.rest();
      return false;
    }
    const lost = new AbortController();
    const heartbeat = new Loop({
      name: "Renewing a preview's lease",
      logger: this.logger,
      restMs: HEARTBEAT_MS,
      step: async () => {
        if (!(await this.queue.renew(lease))) lost.abort();
        return false;
      },
    }).start();
    try {
      if (lease.attempts > MAX_ATTEMPTS) throw new Error('Its workers kept stopping');
      const done = await this.#turn(lease, AbortSignal.any([lost.signal, stopping]));
      await (done
        ? this.queue.finish(lease)
        : this.queue.putBack(lease, { seconds: 0, counts: false }));
    } catch (error) {
      if (stopping.aborted) await this.queue.putBack(lease, { seconds: 0, counts: false });
      else if (!lost.signal.aborted) await this.#settle(lease, error);
    } finally {
      this.#busyAt = performance.now();
      await heartbeat.stop();
    }
    return true;
  }

  /** Ends the sandboxed process. The next file starts another. */
  rest(): Promise<void> {
    return this.#converter[Symbol.asyncDispose]();
  }

  async #turn({ databaseId, assetId }: AssetLease, signal: AbortSignal): Promise<boolean> {
    const asset = { databaseId, assetId };
    const siblings = await this.previews.filesOf(asset);
    const previewable = siblings.files.filter(({ path }) => kindsOf(path).length > 0);
    if (previewable.length === 0) return true;
    const files = previewable.filter((file) => !isCurrent(file, siblings));
    const endAt = performance.now() + TURN_MS;
    const goOn = async ({ path }: AssetFile, { fault }: Previewed): Promise<boolean> => {
      if (fault) this.logger.info({ ...asset, path, code: fault.code }, 'A file gets no preview');
      const { others, previews } = await this.jobs.demand();
      return !others && !previews && performance.now() < endAt;
    };
    return this.previews.make({ asset, files, siblings, converter: this.#converter, signal, goOn });
  }

  async #settle(lease: AssetLease, error: unknown): Promise<void> {
    // The asset has been archived or deleted.
    if (isRefusal(error)) return this.queue.finish(lease);
    const facts = { err: error, databaseId: lease.databaseId, assetId: lease.assetId };
    if (lease.attempts < MAX_ATTEMPTS) {
      this.logger.warn(facts, "An asset's previews will be tried again");
      return this.queue.putBack(lease, { seconds: 2 ** lease.attempts, counts: true });
    }
    this.logger.error(facts, "An asset's previews were given up");
    return this.queue.finish(lease);
  }
}
