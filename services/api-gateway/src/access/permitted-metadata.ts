import type {
  DeleteMetadata,
  MetadataList,
  MetadataOutcome,
  MetadataQuery,
  SetMetadata,
} from '@vams/api';
import type { LinkService, MetadataOwner, MetadataService } from '@vams/contracts';
import type { Action } from '@vams/policy';
import { toPageRequest } from '../dialects/common.js';
import { fromMetadataItems, toMetadataList, toMetadataOutcome } from '../dialects/metadata.js';
import { requireEnds } from './link-ends.js';
import type { Lookups } from './lookups.js';
import { databaseObject } from './objects.js';
import type { Permit } from './permit.js';

const TO_REPLACE: Action[] = ['PUT', 'POST', 'DELETE'];

/** The metadata of any kind of owner, for a caller who has the right on that owner. */
export class PermittedMetadata {
  constructor(
    private readonly metadata: MetadataService,
    private readonly links: LinkService,
    private readonly lookups: Lookups,
  ) {}

  async list(permit: Permit, owner: MetadataOwner, query: MetadataQuery): Promise<MetadataList> {
    await this.#require(permit, owner, 'GET');
    const assetVersion = query.assetVersionId ? Number(query.assetVersionId) : undefined;
    const request = { owner, assetVersion, page: toPageRequest(query) };
    return toMetadataList(await this.metadata.listMetadata(request));
  }

  async set(
    permit: Permit,
    owner: MetadataOwner,
    body: SetMetadata,
    action: Action,
  ): Promise<MetadataOutcome> {
    const replace = body.updateType === 'replace_all';
    for (const needed of replace ? TO_REPLACE : [action])
      await this.#require(permit, owner, needed);
    const items = fromMetadataItems(body);
    const request = { actor: permit.actor, owner, items, replace };
    const { rejections } = await this.metadata.setMetadata(request);
    const keys = items.map(({ name }) => name);
    return toMetadataOutcome(keys, rejections, 'saved');
  }

  async delete(
    permit: Permit,
    owner: MetadataOwner,
    body: DeleteMetadata,
  ): Promise<MetadataOutcome> {
    await this.#require(permit, owner, 'DELETE');
    const names = [...new Set(body.metadataKeys)];
    const { rejections } = await this.metadata.deleteMetadata({
      actor: permit.actor,
      owner,
      names,
    });
    return toMetadataOutcome(names, rejections, 'deleted');
  }

  async #require(permit: Permit, owner: MetadataOwner, action: Action): Promise<void> {
    const asset = owner.asset ?? owner.file?.asset;
    if (asset) {
      await this.lookups.asset(permit, asset, { action });
    } else if (owner.linkId) {
      const { link } = await this.links.getLink({ id: owner.linkId });
      await requireEnds(this.lookups, permit, link, action);
    } else {
      permit.require(databaseObject(owner.databaseId!), action);
    }
  }
}
