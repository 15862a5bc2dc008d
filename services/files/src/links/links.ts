import {
  type CreateLinkRequest,
  type CreateLinkResponse,
  type DeleteLinkRequest,
  type DeleteLinkResponse,
  type GetLinkRequest,
  type GetLinkResponse,
  LinkService,
  type ListLinksRequest,
  type ListLinksResponse,
  type ListUsagesRequest,
  type ListUsagesResponse,
  type UpdateLinkRequest,
  type UpdateLinkResponse,
} from '@vams/contracts';
import { hasCode, Serves, Store } from '@vams/platform';
import { findAsset } from '../assets/asset-rows.js';
import type { PrismaClient } from '../generated/client.js';
import { requireTags } from '../tags/require-tags.js';
import { linkAction } from './action.js';
import { addLinks, linkExists, requireWellFormed } from './add-links.js';
import { findEdges } from './edges.js';
import { findLink, lockLink } from './link-rows.js';
import { expandTree } from './tree.js';
import { pageOfUsages } from './where-used.js';

const UNIQUE_VIOLATION = 'P2002';

@Serves(LinkService)
export class Links implements LinkService {
  constructor(private readonly store: Store<PrismaClient>) {}

  createLink({ actor, link }: CreateLinkRequest): Promise<CreateLinkResponse> {
    return this.store.change(async (tx, emit) => {
      const id = (await addLinks(tx, [link], actor.userId))[0]!;
      emit(linkAction(actor, 'asset_link_created', id, link));
      return { id };
    });
  }

  async getLink({ id }: GetLinkRequest): Promise<GetLinkResponse> {
    return { link: await findLink(this.store.prisma, id) };
  }

  updateLink({ actor, id, ...change }: UpdateLinkRequest): Promise<UpdateLinkResponse> {
    return this.store.change(async (tx, emit) => {
      const tags = change.tags && [...new Set(change.tags.names)];
      await requireTags(tx, tags ?? []);
      const old = await lockLink(tx, id);
      const link = { ...old, alias: change.alias ?? old.alias, tags: tags ?? old.tags };
      requireWellFormed(link);
      try {
        await tx.link.update({ where: { id }, data: { alias: link.alias, tags: link.tags } });
      } catch (error) {
        throw hasCode(error, UNIQUE_VIOLATION) ? linkExists(link) : error;
      }
      emit(linkAction(actor, 'asset_link_updated', id, link));
      return {};
    });
  }

  deleteLink({ actor, id }: DeleteLinkRequest): Promise<DeleteLinkResponse> {
    return this.store.change(async (tx, emit) => {
      const link = await lockLink(tx, id);
      await tx.link.delete({ where: { id } });
      emit(linkAction(actor, 'asset_link_deleted', id, link));
      return {};
    });
  }

  async listLinks({ asset, filter, tree }: ListLinksRequest): Promise<ListLinksResponse> {
    const { prisma } = this.store;
    const { key } = await findAsset(prisma, asset);
    const walk = { start: key, filter, deep: false };
    const [related, parents, children] = await Promise.all([
      findEdges(prisma, { ...walk, toward: 'related' }),
      findEdges(prisma, { ...walk, toward: 'parents' }),
      findEdges(prisma, { ...walk, toward: 'children', deep: tree }),
    ]);
    return {
      related: expandTree(key, related),
      parents: expandTree(key, parents),
      children: expandTree(key, children),
    };
  }

  async listUsages({ asset, filter, page }: ListUsagesRequest): Promise<ListUsagesResponse> {
    const { prisma } = this.store;
    const { key } = await findAsset(prisma, asset);
    const edges = await findEdges(prisma, { start: key, filter, toward: 'parents', deep: true });
    return pageOfUsages(key, edges, page);
  }
}
