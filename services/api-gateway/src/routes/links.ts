import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import {
  AssetParams,
  CreateLink,
  LinkChanged,
  LinkList,
  LinkListQuery,
  LinkParams,
  PageQuery,
  SingleLink,
  UpdateLink,
  WhereUsed,
} from '@vams/api';
import { type Link, LinkService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import type { Action } from '@vams/policy';
import { Caller, Needs } from '../access/declarations.js';
import { requireEnds } from '../access/link-ends.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import { toPageRequest } from '../dialects/common.js';
import {
  fromCreateLink,
  missingEndAsInvalid,
  toAssetLink,
  toAssetUsage,
  toLinkList,
} from '../dialects/links.js';
import { Answers } from '../openapi/answers.js';

@Controller()
export class LinksController {
  constructor(
    @Calling(LinkService) private readonly links: LinkService,
    private readonly lookups: Lookups,
  ) {}

  @Post('asset-links')
  @Needs('asset', 'POST')
  @Answers('Link two assets', LinkChanged)
  async create(
    @Caller() permit: Permit,
    @Body({ schema: CreateLink }) body: CreateLink,
  ): Promise<LinkChanged> {
    const link = fromCreateLink(body);
    try {
      for (const end of [link.from, link.to]) await this.lookups.asset(permit, end);
      const { id } = await this.links.createLink({ actor: permit.actor, link });
      return { assetLinkId: id, message: 'Asset link created successfully' };
    } catch (error) {
      throw missingEndAsInvalid(error);
    }
  }

  @Get('asset-links/single/:assetLinkId')
  @Needs('asset', 'GET')
  @Answers('Get a link', SingleLink)
  async get(
    @Caller() permit: Permit,
    @Param({ schema: LinkParams }) { assetLinkId }: LinkParams,
  ): Promise<SingleLink> {
    const link = await this.#link(permit, assetLinkId, 'GET');
    return { assetLink: toAssetLink(assetLinkId, link), message: 'Success' };
  }

  @Put('asset-links/:assetLinkId')
  @Needs('asset', 'PUT')
  @Answers("Change a link's alias or tags", LinkChanged)
  async update(
    @Caller() permit: Permit,
    @Param({ schema: LinkParams }) { assetLinkId }: LinkParams,
    @Body({ schema: UpdateLink }) { assetLinkAliasId, tags }: UpdateLink,
  ): Promise<LinkChanged> {
    await this.#link(permit, assetLinkId, 'PUT');
    await this.links.updateLink({
      actor: permit.actor,
      id: assetLinkId,
      alias: assetLinkAliasId ?? undefined,
      tags: tags ? { names: tags } : undefined,
    });
    return { assetLinkId, message: 'Asset link updated successfully' };
  }

  @Delete('asset-links/:assetLinkId')
  @Needs('asset', 'DELETE')
  @Answers('Delete a link and its metadata', LinkChanged)
  async delete(
    @Caller() permit: Permit,
    @Param({ schema: LinkParams }) { assetLinkId }: LinkParams,
  ): Promise<LinkChanged> {
    await this.#link(permit, assetLinkId, 'DELETE');
    await this.links.deleteLink({ actor: permit.actor, id: assetLinkId });
    return { assetLinkId, message: 'Asset link deleted successfully' };
  }

  @Get('database/:databaseId/assets/:assetId/asset-links')
  @Needs('asset', 'GET')
  @Answers("List an asset's links, or its whole tree of children", LinkList)
  async list(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: LinkListQuery }) { childTreeView: tree }: LinkListQuery,
  ): Promise<LinkList> {
    await this.lookups.asset(permit, asset);
    const filter = permit.readable('asset');
    return toLinkList(await this.links.listLinks({ asset, filter, tree }), tree);
  }

  @Get('database/:databaseId/assets/:assetId/where-used')
  @Needs('asset', 'GET')
  @Answers('List the assemblies that contain an asset at any depth', WhereUsed)
  async whereUsed(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<WhereUsed> {
    await this.lookups.asset(permit, asset);
    const request = { asset, filter: permit.readable('asset'), page: toPageRequest(query) };
    const { usages, withheld, nextToken } = await this.links.listUsages(request);
    return { Items: usages.map(toAssetUsage), unauthorizedCount: withheld, NextToken: nextToken };
  }

  async #link(permit: Permit, id: string, action: Action): Promise<Link> {
    const { link } = await this.links.getLink({ id });
    await requireEnds(this.lookups, permit, link, action);
    return link;
  }
}
