import { parseJson, VamsError } from './errors.js';
import { DEFAULT_RETRIES, send } from './send.js';
import { SDK_VERSION } from './version.js';

export interface ClientOptions {
  /** The server's address, such as `http://127.0.0.1:8080`. */
  url: string;
  /** Without one, only the public routes answer. */
  apiKey?: string;
  /** How often a request is repeated, where that is safe. The default is 3. */
  retries?: number;
  /** Stops everything that this client does. */
  signal?: AbortSignal;
}

interface Call {
  query?: Record<string, string | number | boolean | undefined>;
  headers?: Record<string, string>;
  body?: unknown;
  /** True by default for every method but POST. */
  idempotent?: boolean;
}

type Method = 'GET' | 'HEAD' | 'PUT' | 'POST' | 'DELETE';

/** Authenticated requests to one server. */
export class Http {
  readonly url: string;
  readonly retries: number;
  readonly signal?: AbortSignal;
  readonly #headers: Record<string, string> = { 'user-agent': `vams-sdk/${SDK_VERSION}` };

  constructor({ url, apiKey, retries = DEFAULT_RETRIES, signal }: ClientOptions) {
    this.url = normalizeUrl(url);
    this.retries = retries;
    this.signal = signal;
    if (apiKey !== undefined) this.#headers.authorization = `Bearer ${checkedKey(apiKey)}`;
  }

  async json<Result>(method: Method, path: string, call: Call = {}): Promise<Result> {
    const body = parseJson(await this.#send(method, path, call, (response) => response.text()));
    if (typeof body !== 'object' || body === null) {
      const message = `${this.url}${path} did not answer with JSON. Is that a VAMS server?`;
      throw new VamsError('UNEXPECTED_RESPONSE', message);
    }
    return body as Result;
  }

  response(method: Method, path: string, call: Call = {}): Promise<Response> {
    return this.#send(method, path, call, (response) => response);
  }

  #send<Result>(
    method: Method,
    path: string,
    { query = {}, headers, body, idempotent = method !== 'POST' }: Call,
    read: (response: Response) => Result | Promise<Result>,
  ): Promise<Result> {
    const url = new URL(this.url + path);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    const request: RequestInit = {
      method,
      headers: {
        ...this.#headers,
        ...headers,
        ...(body !== undefined && { 'content-type': 'application/json' }),
      },
      body: JSON.stringify(body),
      // A POST that follows a redirect becomes a GET, whose success would pass for its own.
      redirect: method === 'POST' ? 'error' : 'follow',
    };
    const { retries, signal } = this;
    return send({ url: url.href, request: () => request, read, idempotent, retries, signal });
  }
}

/** One spelling for each server address, with no slash at the end. */
export function normalizeUrl(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new VamsError('INVALID_ARGUMENT', `"${address}" is not an http:// or https:// address`);
  }
  return url.origin + url.pathname.replace(/\/+$/, '');
}

/** `fetch` would quote the key in its own complaint. */
function checkedKey(apiKey: string): string {
  if (/^[!-~]+$/.test(apiKey.trim())) return apiKey.trim();
  const message = 'The API key is empty, or holds a space or a character that no key has';
  throw new VamsError('INVALID_ARGUMENT', message);
}
