import type { SearchMapping, SearchQuery, SearchResults, SimpleSearchQuery } from '@vams/api';
import type { z } from 'zod';
import { Resource } from './resource.js';

export class Search extends Resource {
  query(body: z.input<typeof SearchQuery>): Promise<SearchResults> {
    return this.http.json('POST', '/search', { body });
  }

  simple(body: z.input<typeof SimpleSearchQuery>): Promise<SearchResults> {
    return this.http.json('POST', '/search/simple', { body });
  }

  /** The fields that filters and sorts can name. */
  mapping(): Promise<SearchMapping> {
    return this.http.json('GET', '/search');
  }
}
