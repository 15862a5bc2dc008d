import { Body, Controller, Get, Post } from '@nestjs/common';
import { SearchMapping, SearchQuery, SearchResults, SimpleSearchQuery } from '@vams/api';
import { SearchService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import type { Permit } from '../access/permit.js';
import { MAPPING } from '../dialects/search/fields.js';
import { fromSearch, fromSimpleSearch, type Question } from '../dialects/search/requests.js';
import { toResults } from '../dialects/search/results.js';
import { Answers } from '../openapi/answers.js';

@Controller('search')
export class SearchController {
  constructor(@Calling(SearchService) private readonly catalogue: SearchService) {}

  @Get()
  @Needs('api', 'GET')
  @Answers('List the fields that a search can filter and sort by', SearchMapping)
  mapping(): SearchMapping {
    return MAPPING;
  }

  @Post()
  @Needs('asset', 'GET')
  @Answers('Search assets and files', SearchResults)
  search(
    @Caller() permit: Permit,
    @Body({ schema: SearchQuery }) body: SearchQuery,
  ): Promise<SearchResults> {
    return this.#answer(permit, fromSearch(body), body.explainResults);
  }

  @Post('simple')
  @Needs('asset', 'GET')
  @Answers('Search assets and files by named fields', SearchResults)
  simple(
    @Caller() permit: Permit,
    @Body({ schema: SimpleSearchQuery }) body: SimpleSearchQuery,
  ): Promise<SearchResults> {
    return this.#answer(permit, fromSimpleSearch(body), false);
  }

  async #answer(permit: Permit, question: Question, explain: boolean): Promise<SearchResults> {
    const start = performance.now();
    const response = await this.catalogue.search({ ...question, filter: permit.readable('asset') });
    return {
      took: Math.round(performance.now() - start),
      ...toResults(question, response, explain),
    };
  }
}
