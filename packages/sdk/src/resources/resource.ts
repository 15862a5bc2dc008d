import type { Http } from '../http.js';

/** A group of routes. */
export abstract class Resource {
  constructor(protected readonly http: Http) {}
}
