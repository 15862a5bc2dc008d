import {
  type CreateTagTypesRequest,
  type CreateTagTypesResponse,
  type DeleteTagTypeRequest,
  type DeleteTagTypeResponse,
  type ListedTagType,
  type ListTagTypesRequest,
  type ListTagTypesResponse,
  TagTypeService,
  type UpdateTagTypesRequest,
  type UpdateTagTypesResponse,
} from '@vams/contracts';
import { readPageToken, Serves, Store, toPage, VamsError } from '@vams/platform';
import { z } from 'zod';
import { action } from '../assets/action.js';
import type { PrismaClient } from '../generated/client.js';
import { firstLacking, type Named, sortedBatch, tagTypeVisible, tagVisible } from './names.js';

@Serves(TagTypeService)
export class TagTypes implements TagTypeService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async listTagTypes({
    filter,
    tagFilter,
    page,
  }: ListTagTypesRequest): Promise<ListTagTypesResponse> {
    const after = readPageToken(page, z.string()) ?? '';
    const found = await this.store.prisma.$queryRaw<ListedTagType[]>`
      SELECT to_json(tag_types) AS type, ARRAY (
        SELECT tags.name FROM tags WHERE type_name = tag_types.name AND (${tagVisible(tagFilter)})
        ORDER BY tags.name) AS tags
      FROM tag_types WHERE name > ${after} AND (${tagTypeVisible(filter)})
      ORDER BY name LIMIT ${page.size + 1}`;
    const { rows, nextToken } = toPage(found, page, ({ type }) => type.name);
    return { types: rows, nextToken };
  }

  createTagTypes({ actor, types }: CreateTagTypesRequest): Promise<CreateTagTypesResponse> {
    return this.store.change(async (tx, emit) => {
      const data = sortedBatch(types);
      const made = await tx.tagType.createManyAndReturn({ data, skipDuplicates: true });
      const taken = firstLacking(types, made);
      if (taken) {
        throw new VamsError('invalid', 'TAG_TYPE_EXISTS', `Tag type "${taken}" already exists`);
      }
      emit(...types.map((type) => action(actor, 'tag_type_created', { ...type })));
      return {};
    });
  }

  updateTagTypes({ actor, changes }: UpdateTagTypesRequest): Promise<UpdateTagTypesResponse> {
    return this.store.change(async (tx, emit) => {
      const changed = await tx.$queryRaw<Named[]>`
        UPDATE tag_types was SET description = coalesce(new.description, was.description),
          required = coalesce(new.required, was.required)
        FROM json_to_recordset(${JSON.stringify(sortedBatch(changes))}::text::json)
          AS new (name text, description text, required boolean)
        WHERE was.name = new.name RETURNING was.name`;
      const missing = firstLacking(changes, changed);
      if (missing) throw typeNotFound(missing);
      emit(...changes.map((change) => action(actor, 'tag_type_updated', { ...change })));
      return {};
    });
  }

  deleteTagType({ actor, name }: DeleteTagTypeRequest): Promise<DeleteTagTypeResponse> {
    return this.store.change(async (tx, emit) => {
      const held = await tx.$executeRaw`SELECT FROM tag_types WHERE name = ${name} FOR UPDATE`;
      if (held === 0) throw typeNotFound(name);
      if (await tx.tag.findFirst({ where: { typeName: name } })) {
        const message = `Tag type "${name}" is currently in use. Delete or move its tags first`;
        throw new VamsError('invalid', 'TAG_TYPE_IN_USE', message);
      }
      await tx.tagType.delete({ where: { name } });
      emit(action(actor, 'tag_type_deleted', { name }));
      return {};
    });
  }
}

function typeNotFound(name: string): VamsError {
  return new VamsError('notFound', 'TAG_TYPE_NOT_FOUND', `Tag type "${name}" does not exist`);
}
