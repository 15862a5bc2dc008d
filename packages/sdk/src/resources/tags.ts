import type {
  CreateTags,
  CreateTagTypes,
  Operation,
  PageQuery,
  Tag,
  TagList,
  TagType,
  TagTypeList,
  UpdateTags,
  UpdateTagTypes,
} from '@vams/api';
import { paginate } from '../pages.js';
import { segment } from '../paths.js';
import { Resource } from './resource.js';

export class Tags extends Resource {
  async list(query: PageQuery = {}): Promise<TagList['message']> {
    return (await this.http.json<TagList>('GET', '/tags', { query })).message;
  }

  all(query: PageQuery = {}): AsyncGenerator<Tag> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }

  create(body: CreateTags): Promise<Operation> {
    return this.http.json('POST', '/tags', { body });
  }

  update(body: UpdateTags): Promise<Operation> {
    return this.http.json('PUT', '/tags', { body });
  }

  async delete(tagName: string): Promise<Operation> {
    return this.http.json('DELETE', `/tags/${segment(tagName)}`, { idempotent: false });
  }
}

export class TagTypes extends Resource {
  async list(query: PageQuery = {}): Promise<TagTypeList['message']> {
    return (await this.http.json<TagTypeList>('GET', '/tag-types', { query })).message;
  }

  all(query: PageQuery = {}): AsyncGenerator<TagType> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }

  create(body: CreateTagTypes): Promise<Operation> {
    return this.http.json('POST', '/tag-types', { body });
  }

  update(body: UpdateTagTypes): Promise<Operation> {
    return this.http.json('PUT', '/tag-types', { body });
  }

  async delete(tagTypeName: string): Promise<Operation> {
    return this.http.json('DELETE', `/tag-types/${segment(tagTypeName)}`, { idempotent: false });
  }
}
