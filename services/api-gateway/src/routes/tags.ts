import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import {
  CreateTags,
  CreateTagTypes,
  Operation,
  PageQuery,
  TagList,
  TagParams,
  TagTypeList,
  TagTypeParams,
  UpdateTags,
  UpdateTagTypes,
} from '@vams/api';
import { TagService, TagTypeService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { tagObject, tagTypeObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { operation, toPageRequest } from '../dialects/common.js';
import {
  fromCreateTags,
  fromCreateTagTypes,
  fromUpdateTags,
  fromUpdateTagTypes,
  toTagList,
  toTagTypeList,
} from '../dialects/tags.js';
import { Answers } from '../openapi/answers.js';

@Controller()
export class TagsController {
  constructor(
    @Calling(TagService) private readonly tags: TagService,
    @Calling(TagTypeService) private readonly types: TagTypeService,
  ) {}

  @Get('tags')
  @Needs('tag', 'GET')
  @Answers('List tags', TagList)
  async list(
    @Caller() permit: Permit,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<TagList> {
    const request = { filter: permit.readable('tag'), page: toPageRequest(query) };
    return toTagList(await this.tags.listTags(request));
  }

  @Post('tags')
  @Needs('tag', 'POST')
  @Answers('Create one tag or several', Operation)
  async create(
    @Caller() permit: Permit,
    @Body({ schema: CreateTags }) body: CreateTags,
  ): Promise<Operation> {
    const tags = fromCreateTags(body);
    for (const { name } of tags) permit.require(tagObject(name));
    await this.tags.createTags({ actor: permit.actor, tags });
    return operation('create', 'Tags created successfully');
  }

  @Put('tags')
  @Needs('tag', 'PUT')
  @Answers('Update one tag or several', Operation)
  async update(
    @Caller() permit: Permit,
    @Body({ schema: UpdateTags }) body: UpdateTags,
  ): Promise<Operation> {
    const changes = fromUpdateTags(body);
    for (const { name } of changes) permit.require(tagObject(name));
    await this.tags.updateTags({ actor: permit.actor, changes });
    return operation('update', 'Tags updated successfully');
  }

  @Delete('tags/:tagName')
  @Needs('tag', 'DELETE')
  @Answers('Delete a tag that nothing carries', Operation)
  async delete(
    @Caller() permit: Permit,
    @Param({ schema: TagParams }) { tagName }: TagParams,
  ): Promise<Operation> {
    permit.require(tagObject(tagName));
    await this.tags.deleteTag({ actor: permit.actor, name: tagName });
    return operation('delete', 'Tag deleted successfully');
  }

  @Get('tag-types')
  @Needs('tagType', 'GET')
  @Answers('List tag types', TagTypeList)
  async listTypes(
    @Caller() permit: Permit,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<TagTypeList> {
    const filters = { filter: permit.readable('tagType'), tagFilter: permit.readable('tag') };
    return toTagTypeList(await this.types.listTagTypes({ ...filters, page: toPageRequest(query) }));
  }

  @Post('tag-types')
  @Needs('tagType', 'POST')
  @Answers('Create one tag type or several', Operation)
  async createTypes(
    @Caller() permit: Permit,
    @Body({ schema: CreateTagTypes }) body: CreateTagTypes,
  ): Promise<Operation> {
    const types = fromCreateTagTypes(body);
    for (const { name } of types) permit.require(tagTypeObject(name));
    await this.types.createTagTypes({ actor: permit.actor, types });
    return operation('create', 'Tag types created successfully');
  }

  @Put('tag-types')
  @Needs('tagType', 'PUT')
  @Answers('Update one tag type or several', Operation)
  async updateTypes(
    @Caller() permit: Permit,
    @Body({ schema: UpdateTagTypes }) body: UpdateTagTypes,
  ): Promise<Operation> {
    const changes = fromUpdateTagTypes(body);
    for (const { name } of changes) permit.require(tagTypeObject(name));
    await this.types.updateTagTypes({ actor: permit.actor, changes });
    return operation('update', 'Tag types updated successfully');
  }

  @Delete('tag-types/:tagTypeName')
  @Needs('tagType', 'DELETE')
  @Answers('Delete a tag type that has no tags', Operation)
  async deleteType(
    @Caller() permit: Permit,
    @Param({ schema: TagTypeParams }) { tagTypeName }: TagTypeParams,
  ): Promise<Operation> {
    permit.require(tagTypeObject(tagTypeName));
    await this.types.deleteTagType({ actor: permit.actor, name: tagTypeName });
    return operation('delete', 'Tag type deleted successfully');
  }
}
