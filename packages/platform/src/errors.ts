import { isDatabaseOutage } from './database/outage.js';

/** The kinds of failure, each with the HTTP status that it is answered with. */
export const ERROR_STATUS = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  notFound: 404,
  conflict: 409,
  gone: 410,
  lengthRequired: 411,
  tooLarge: 413,
  unsatisfiableRange: 416,
  throttled: 429,
  internal: 500,
  unavailable: 503,
  storageFull: 507,
} as const;

export type ErrorKind = keyof typeof ERROR_STATUS;

/** A failure that the caller may see. Programs branch on the code; people read the message. */
export class VamsError extends Error {
  override name = 'VamsError';
  readonly retryAfterSeconds?: number;

  constructor(
    readonly kind: ErrorKind,
    readonly code: string,
    message: string,
    options?: ErrorOptions & { retryAfterSeconds?: number },
  ) {
    super(message, options);
    this.retryAfterSeconds = options?.retryAfterSeconds;
  }
}

/** The request itself is at fault, so trying it again cannot help. */
export function isRefusal(error: unknown): error is VamsError {
  return error instanceof VamsError && ERROR_STATUS[error.kind] < 500;
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as { code?: string } | undefined)?.code ?? '');
}

/** What a caller may be told of any error. The details of a surprise stay in `cause`. */
export function toVamsError(cause: unknown): VamsError {
  if (cause instanceof VamsError) return cause;
  if (hasCode(cause, 'ENOSPC', 'EDQUOT')) {
    return new VamsError('storageFull', 'STORAGE_FULL', "The server's disk is full", { cause });
  }
  if (isDatabaseOutage(cause)) {
    const message = 'The database cannot be reached just now';
    return new VamsError('unavailable', 'DATABASE_UNAVAILABLE', message, { cause });
  }
  return new VamsError('internal', 'INTERNAL', 'Internal server error', { cause });
}
