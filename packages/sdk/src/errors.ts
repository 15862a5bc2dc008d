/** Any failure that the SDK reports. Programs branch on the code; people read the message. */
export class VamsError extends Error {
  override name = 'VamsError';

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** The server, or the store behind a signed URL, answered with an error. */
export class VamsApiError extends VamsError {
  override name = 'VamsApiError';

  constructor(
    readonly status: number,
    code: string,
    message: string,
    /** The whole answer, if it was JSON. */
    readonly body?: unknown,
  ) {
    super(code, message);
  }
}

/** No answer came, or it broke off. */
export class VamsConnectionError extends VamsError {
  override name = 'VamsConnectionError';

  constructor(url: string, cause: unknown) {
    // The rest of a signed URL is a secret.
    super('UNREACHABLE', `Cannot reach ${new URL(url).origin}: ${reason(cause)}`, { cause });
  }
}

const REASONS: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused. Is the server running?',
  ECONNRESET: 'the connection was reset',
  ENOTFOUND: 'the host name is unknown',
  ERR_SSL_WRONG_VERSION_NUMBER: 'it does not speak HTTPS. Try http://',
  UND_ERR_SOCKET: 'the connection was closed',
};

/** `fetch` says only "fetch failed", and keeps the reason at the end of a chain of causes. */
function reason(error: unknown): string {
  const { cause, code, message } = Object(error) as Partial<Error> & { code?: string };
  return cause ? reason(cause) : (REASONS[code ?? ''] ?? message ?? String(error));
}

/** Reads our own `{message, code}`, S3's XML, or settles for the status line of a proxy. */
export async function readApiError(response: Response): Promise<VamsApiError> {
  const text = await response.text().catch(() => '');
  const body = parseJson(text);
  const field = (name: string, tag: string): string | undefined => {
    const value = (body as Record<string, unknown> | null | undefined)?.[name];
    return typeof value === 'string' ? value : new RegExp(`<${tag}>([^<]+)<`).exec(text)?.[1];
  };
  const { status, statusText, url } = response;
  return new VamsApiError(
    status,
    field('code', 'Code') ?? `HTTP_${status}`,
    field('message', 'Message') ?? `${new URL(url).origin} answered ${status} ${statusText}`.trim(),
    body,
  );
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
