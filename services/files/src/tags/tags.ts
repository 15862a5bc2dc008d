import {
  type CreateTagsRequest,
  type CreateTagsResponse,
  type DeleteTagRequest,
  type DeleteTagResponse,
  type ListedTag,
  type ListTagsRequest,
  type ListTagsResponse,
  type TagChange,
  TagService,
  type UpdateTagsRequest,
  type UpdateTagsResponse,
} from '@vams/contracts';
import { readPageToken, Serves, Store, toPage, VamsError } from '@vams/platform';
import { z } from 'zod';
import { action } from '../assets/action.js';
import type { Tx } from '../assets/asset-rows.js';
import type { PrismaClient } from '../generated/client.js';
import { firstLacking, type Named, sortedBatch, tagVisible } from './names.js';

@Serves(TagService)
export class Tags implements TagService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async listTags({ filter, page }: ListTagsRequest): Promise<ListTagsResponse> {
    const after = readPageToken(page, z.string()) ?? '';
    const found = await this.store.prisma.$queryRaw<ListedTag[]>`
      SELECT required AS "typeRequired",
        json_build_object('name', tags.name, 'description', tags.description, 'typeName', type_name) AS tag
      FROM tags JOIN tag_types ON tag_types.name = type_name
      WHERE tags.name > ${after} AND (${tagVisible(filter)})
      ORDER BY tags.name LIMIT ${page.size + 1}`;
    const { rows, nextToken } = toPage(found, page, ({ tag }) => tag.name);
    return { tags: rows, nextToken };
  }

  createTags({ actor, tags }: CreateTagsRequest): Promise<CreateTagsResponse> {
    return this.store.change(async (tx, emit) => {
      await holdTypes(tx, tags);
      const made = await tx.tag.createManyAndReturn({
        data: sortedBatch(tags),
        skipDuplicates: true,
      });
      const taken = firstLacking(tags, made);
      if (taken) throw new VamsError('invalid', 'TAG_EXISTS', `Tag "${taken}" already exists`);
      emit(...tags.map((tag) => action(actor, 'tag_created', { ...tag })));
      return {};
    });
  }

  updateTags({ actor, changes }: UpdateTagsRequest): Promise<UpdateTagsResponse> {
    return this.store.change(async (tx, emit) => {
      await holdTypes(tx, changes);
      const changed = await tx.$queryRaw<Named[]>`
        UPDATE tags SET description = coalesce(new.description, tags.description),
          type_name = coalesce("typeName", type_name)
        FROM json_to_recordset(${JSON.stringify(sortedBatch(changes))}::text::json)
          AS new (name text, description text, "typeName" text)
        WHERE tags.name = new.name RETURNING tags.name`;
      const missing = firstLacking(changes, changed);
      if (missing) throw tagNotFound(missing);
      emit(...changes.map((change) => action(actor, 'tag_updated', { ...change })));
      return {};
    });
  }

  /** Taking the tag off its assets instead would lift every deny rule that names it. */
  deleteTag({ actor, name }: DeleteTagRequest): Promise<DeleteTagResponse> {
    return this.store.change(async (tx, emit) => {
      // First, since it waits for whatever is being given the tag and bars any more.
      if ((await tx.tag.deleteMany({ where: { name } })).count === 0) throw tagNotFound(name);
      const where = { tags: { has: name } };
      const carriers = Object.entries({
        asset: await tx.asset.count({ where }),
        link: await tx.link.count({ where }),
      })
        .filter(([, count]) => count > 0)
        .map(([noun, count]) => `${count} ${noun}${count === 1 ? '' : 's'}`);
      if (carriers.length > 0) {
        const message = `Tag "${name}" is currently in use by ${carriers.join(' and ')}`;
        throw new VamsError('invalid', 'TAG_IN_USE', message);
      }
      emit(action(actor, 'tag_deleted', { name }));
      return {};
    });
  }
}

/** Refuses types that do not exist, and keeps those that do from being deleted until the commit. */
async function holdTypes(tx: Tx, tags: TagChange[]): Promise<void> {
  const wanted = tags.flatMap(({ typeName }) => (typeName ? [{ name: typeName }] : []));
  const found = await tx.$queryRaw<Named[]>`
    SELECT name FROM tag_types WHERE name = ANY (${wanted.map(({ name }) => name)}::text[])
    FOR KEY SHARE`;
  const missing = firstLacking(wanted, found);
  if (missing) {
    throw new VamsError('invalid', 'TAG_TYPE_NOT_FOUND', `Tag type "${missing}" does not exist`);
  }
}

function tagNotFound(name: string): VamsError {
  return new VamsError('notFound', 'TAG_NOT_FOUND', `Tag "${name}" does not exist`);
}
