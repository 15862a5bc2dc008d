import {
  AuditStream,
  type DeleteMetadataRequest,
  type DeleteMetadataResponse,
  type ListMetadataRequest,
  type ListMetadataResponse,
  MetadataService,
  type PageRequest,
  type SetMetadataRequest,
  type SetMetadataResponse,
} from '@vams/contracts';
import { auditMessage, readPageToken, Serves, Store, toPage } from '@vams/platform';
import { z } from 'zod';
import type { PrismaClient } from '../generated/client.js';
import {
  differences,
  type Item,
  type Items,
  missingFields,
  type Plan,
  planDelete,
  planSet,
  type Rules,
} from './enforcement.js';
import { readItems, readRecordedItems, saveItems } from './item-rows.js';
import { findOwner } from './owners.js';
import { findRules } from './rules.js';

@Serves(MetadataService)
export class Metadata implements MetadataService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async listMetadata(request: ListMetadataRequest): Promise<ListMetadataResponse> {
    const { prisma } = this.store;
    if (request.assetVersion !== undefined) {
      const recorded = await readRecordedItems(prisma, request.owner, request.assetVersion);
      const { rows, nextToken } = pageOf(recorded, request.page);
      return { items: rows, missing: [], restricted: false, nextToken };
    }
    const owner = await findOwner(prisma, request.owner, 'read');
    const rules = await findRules(prisma, owner);
    const items = await readItems(prisma, owner.columns);
    const { rows, nextToken } = pageOf([...items.values()], request.page);
    return {
      items: rows.map((item) => ({ ...item, field: rules.fields.get(item.name) })),
      missing: missingFields(rules, items),
      restricted: rules.restricted,
      nextToken,
    };
  }

  setMetadata(request: SetMetadataRequest): Promise<SetMetadataResponse> {
    return this.#write(request, 'metadata_updated', (rules, before) =>
      planSet(rules, before, request),
    );
  }

  deleteMetadata(request: DeleteMetadataRequest): Promise<DeleteMetadataResponse> {
    return this.#write(request, 'metadata_deleted', (rules, before) =>
      planDelete(rules, before, request.names),
    );
  }

  #write(
    { actor, owner: ref }: SetMetadataRequest | DeleteMetadataRequest,
    type: string,
    plan: (rules: Rules, before: Items) => Plan,
  ): Promise<SetMetadataResponse> {
    return this.store.change(async (tx, emit) => {
      const owner = await findOwner(tx, ref, 'write');
      const before = await readItems(tx, owner.columns);
      const { after, rejections } = plan(await findRules(tx, owner), before);
      if (rejections.length > 0) return { rejections };

      await saveItems(tx, [{ columns: owner.columns, before, after }]);
      const details = {
        entityType: owner.entityType,
        databaseId: ref.databaseId,
        ...(ref.asset ?? ref.file?.asset),
        filePath: ref.file?.path,
        assetLinkId: ref.linkId,
        ...differences(before, after),
      };
      emit(auditMessage({ stream: AuditStream.ACTIONS, actor, type, details }));
      return { rejections };
    });
  }
}

/** The items are in PostgreSQL's order, which is that of their bytes. */
function pageOf(items: Item[], page: PageRequest): { rows: Item[]; nextToken?: string } {
  const after = Buffer.from(readPageToken(page, z.string()) ?? '');
  const remaining = items.filter(({ name }) => Buffer.from(name).compare(after) > 0);
  return toPage(remaining, page, ({ name }) => name);
}
