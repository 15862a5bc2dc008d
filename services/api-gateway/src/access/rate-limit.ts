import { type Cache, VamsError } from '@vams/platform';
import { LRUCache } from 'lru-cache';

const WINDOW_MS = 10_000;
const SHARE_EVERY_MS = 100;

interface Tally {
  window: number;
  total: number;
  unshared: number;
  sharedAt: number;
  refused?: boolean;
}

/**
 * Counts requests in windows of ten seconds. No request waits for the cache: replicas pool their
 * counts there in the background, and each goes by its own while it is down.
 */
export class RateLimit {
  readonly #tallies = new LRUCache<string, Tally>({ max: 100_000 });
  readonly #limit: number;

  constructor(
    private readonly cache: Cache,
    perSecond: number,
    private readonly counted: string,
  ) {
    this.#limit = Math.ceil((perSecond * WINDOW_MS) / 1000) || Infinity;
  }

  /** Refuses whoever has reached the limit. Only the first refusal of a window is reported. */
  check(who: string, report: (reason: string) => void): void {
    const tally = this.#tallies.get(who);
    if (!tally || tally.total < this.#limit) return;
    const retryAfterSeconds = Math.ceil(((tally.window + 1) * WINDOW_MS - Date.now()) / 1000);
    if (retryAfterSeconds <= 0) return;
    const message = `The ${who} has made ${this.#limit} ${this.counted} within ${WINDOW_MS / 1000} seconds, which is the limit`;
    if (!tally.refused) report(message);
    tally.refused = true;
    throw new VamsError('throttled', 'RATE_LIMITED', message, { retryAfterSeconds });
  }

  count(who: string): void {
    const now = Date.now();
    const window = Math.floor(now / WINDOW_MS);
    let tally = this.#tallies.get(who);
    if (tally?.window !== window) {
      this.#tallies.set(who, (tally = { window, total: 0, unshared: 0, sharedAt: 0 }));
    }
    tally.total++;
    tally.unshared++;
    if (now - tally.sharedAt >= SHARE_EVERY_MS) void this.#share(who, tally);
  }

  async #share(who: string, tally: Tally): Promise<void> {
    const adding = this.cache.add(`rate:${tally.window}:${who}`, tally.unshared, WINDOW_MS);
    tally.unshared = 0;
    tally.sharedAt = Date.now();
    const shared = await adding;
    tally.total = Math.max(tally.total, shared + tally.unshared);
  }
}
