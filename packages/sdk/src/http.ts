import { parseJson, VamsApiError, VamsError } from './errors.js';
import { DEFAULT_RETRIES, send } from './send.js';
import { SDK_VERSION } from './version.js';

/**
 * Gives the token for a request. If the server refuses it, the provider is asked once more, with
 * that token as `refused`.
 */
export type TokenProvider = (refused?: string) => string | Promise<string>;

export interface ClientOptions {
  /** The server's address, such as `http://127.0.0.1:8080`. */
  url: string;
  /** Without this or `token`, only the public routes answer. */
  apiKey?: string;
  /** For tokens that expire: see `keepSession`. */
  token?: TokenProvider;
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
  /** Sent with no credential. */
  anonymous?: boolean;
  retries?: number;
}

type Method = 'GET' | 'HEAD' | 'PUT' | 'POST' | 'DELETE';

/** Authenticated requests to one server. */
export class Http {
  readonly url: string;
  readonly retries: number;
  readonly signal?: AbortSignal;
  readonly #token?: TokenProvider;

  constructor({ url, apiKey, token, retries = DEFAULT_RETRIES, signal }: ClientOptions) {
    this.url = normalizeUrl(url);
    this.retries = retries;
    this.signal = signal;
    const key = apiKey === undefined ? undefined : checkedKey(apiKey);
    this.#token = key === undefined ? token : () => key;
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

  /** A request that got a 401 had no effect, so any may be repeated with a newer token. */
  async #send<Result>(
    method: Method,
    path: string,
    call: Call,
    read: (response: Response) => Result | Promise<Result>,
  ): Promise<Result> {
    const provide = call.anonymous ? undefined : this.#token;
    const token = await provide?.();
    try {
      return await this.#sendAs(token, method, path, call, read);
    } catch (error) {
      if (!(error instanceof VamsApiError && error.status === 401)) throw error;
      const renewed = await provide?.(token);
      if (renewed === token) throw error;
      return this.#sendAs(renewed, method, path, call, read);
    }
  }

  #sendAs<Result>(
    token: string | undefined,
    method: Method,
    path: string,
    { query = {}, headers, body, idempotent = method !== 'POST', retries = this.retries }: Call,
    read: (response: Response) => Result | Promise<Result>,
  ): Promise<Result> {
    const url = new URL(this.url + path);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    const request: RequestInit = {
      method,
      headers: {
        'user-agent': `vams-sdk/${SDK_VERSION}`,
        ...(token !== undefined && { authorization: `Bearer ${checkedKey(token)}` }),
        ...headers,
        ...(body !== undefined && { 'content-type': 'application/json' }),
      },
      body: JSON.stringify(body),
      // A POST that follows a redirect becomes a GET, whose success would pass for its own.
      redirect: method === 'POST' ? 'error' : 'follow',
    };
    const { signal } = this;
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
