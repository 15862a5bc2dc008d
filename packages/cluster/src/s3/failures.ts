import { blobNotFound, invalidPart, multipartNotFound, VamsError } from '@vams/platform';

export function statusOf(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode;
}

export function storeUnavailable(cause: unknown): VamsError {
  const message = 'The file store is unavailable. Try again shortly';
  return new VamsError('unavailable', 'STORE_UNAVAILABLE', message, { cause });
}

/** An error of the SDK in the terms of a blob store. `key` is the blob that had to exist. */
export function translate(error: unknown, key: string): Error {
  if (error instanceof VamsError) return error;
  switch ((error as Error).name) {
    case 'NoSuchKey':
    case 'NotFound':
      return blobNotFound(key, error);
    case 'NoSuchUpload':
      return multipartNotFound(error);
    case 'InvalidPart':
    case 'InvalidPartOrder':
    case 'EntityTooSmall':
      return invalidPart(error);
    case 'NoSuchBucket':
    case 'RequestTimeout':
      return storeUnavailable(error);
  }
  const status = statusOf(error) ?? 0;
  const isRefusal = status >= 300 && status < 500 && status !== 408 && status !== 429;
  return isRefusal ? (error as Error) : storeUnavailable(error);
}
