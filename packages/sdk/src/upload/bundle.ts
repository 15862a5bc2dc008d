import type { BundleStarted, StartBundle } from '@vams/api';
import pLimit from 'p-limit';
import { VamsApiError } from '../errors.js';
import type { Http } from '../http.js';
import { joined } from './joined.js';
import type { UploadFile, UploadSource } from './plan.js';
import { partUrl, putPart } from './put-part.js';

/** Web Crypto cannot hash a stream. */
const MAX_HASHED_BYTES = 64 * 1024 ** 2;
const HASHED_AT_ONCE = 4;

export interface BundleOptions {
  /** How many parts are sent at once. The default is 6. */
  concurrency?: number;
  /** Sends the parts to the server itself, for a client that cannot reach its bucket. */
  viaGateway?: boolean;
  /** Counts only the bytes that the server lacks. */
  onProgress?: (progress: { sentBytes: number; totalBytes: number }) => void;
}

/** Sends files joined, so that a thousand small ones cost one request. Gives the bundle's ID. */
export async function uploadBundle(
  http: Http,
  start: (body: StartBundle) => Promise<BundleStarted>,
  files: readonly UploadFile[],
  options: BundleOptions,
): Promise<string> {
  const announced = await pLimit(HASHED_AT_ONCE).map(files, async ({ path, source, sha256 }) => {
    http.signal?.throwIfAborted();
    return {
      path: path.replace(/^\//, ''),
      size: source.size,
      sha256: sha256 ?? (await hashOf(source)),
    };
  });
  for (let attempt = 0; ; attempt++) {
    const { bundleId, wanted, parts } = await start({
      files: announced,
      viaGateway: options.viaGateway,
    });
    try {
      await sendParts(http, joined(wanted.map((index) => files[index]!.source)), parts, options);
      return bundleId;
    } catch (error) {
      // Another upload of the same files has finished the bundle, whose URLs have thereby ended.
      const overtaken = error instanceof VamsApiError && error.status === 404;
      if (!overtaken || attempt >= http.retries) throw error;
    }
  }
}

async function sendParts(
  http: Http,
  source: UploadSource,
  parts: BundleStarted['parts'],
  { concurrency = 6, onProgress }: BundleOptions,
): Promise<void> {
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, http.signal ?? []].flat());
  const totalBytes = parts.reduce((sum, { start, end }) => sum + end - start, 0);
  let sentBytes = 0;
  onProgress?.({ sentBytes, totalBytes });
  try {
    await pLimit(concurrency).map(parts, async (part) => {
      signal.throwIfAborted();
      await putPart(partUrl(http, part.url), source, part, { retries: http.retries, signal });
      sentBytes += part.end - part.start;
      onProgress?.({ sentBytes, totalBytes });
    });
  } finally {
    stop.abort();
  }
}

/** A page that is not served securely has no `crypto.subtle`. */
async function hashOf(source: UploadSource): Promise<string | undefined> {
  if (!(source instanceof Blob) || source.size > MAX_HASHED_BYTES || !crypto.subtle) {
    return undefined;
  }
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await source.arrayBuffer()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
