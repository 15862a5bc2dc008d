import type { BlobStore } from '../blobs/blob-store.js';
import type { UrlSigner } from '../blobs/url-signer.js';
import type { Bus } from '../bus/bus.js';
import type { Cache } from '../cache/cache.js';
import type { Calls } from '../calls/calls.js';
import type { Health } from '../health.js';
import type { Keyring } from '../keyring.js';
import type { Logger } from '../logger.js';
import type { Settings } from '../settings.js';

/** The adapters that a way of running hands to each service. */
export interface Platform {
  calls: Calls;
  bus: Bus;
  /** A service that uses neither of these need not be given them, nor their secrets. */
  blobs?: BlobStore;
  cache?: Cache;
  keyring: Keyring;
  signer: UrlSigner;
  health: Health;
  settings: Settings;
  logger: Logger;
}

export interface Running {
  stop(): Promise<void>;
}
