import { Injectable } from '@nestjs/common';
import { type Asset, type AssetRef, AssetService, type BuildOptions } from '@vams/contracts';
import { Calling, objectRefusal, Store } from '@vams/platform';
import type { PlannedAsset } from '../building/plan.js';
import type { PrismaClient } from '../generated/client.js';
import type { JobContext } from '../running/job-context.js';
import { JobFailure } from '../running/job-failure.js';
import { batches, Catalogue, type CataloguedAsset, idOf } from './catalogue.js';
import { label, Resolution } from './resolution.js';

type Options = Pick<BuildOptions, 'allowMissing' | 'onlyPrimaryFiles'>;

/**
 * Finds what a job builds from, among the assets that its submitter may read. A hidden asset gets
 * the same words as none at all, so that a job cannot probe for it.
 */
@Injectable()
export class PartFinder {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly catalogue: Catalogue,
    @Calling(AssetService) private readonly assets: AssetService,
  ) {}

  /** The root is the first of the resolution's assets. */
  async below(root: AssetRef, options: Options, context: JobContext): Promise<Resolution> {
    const { resolution, live } = await this.#read([root], options, context);
    const asset = live.get(idOf(root));
    if (!asset) {
      const problem = `There is no asset "${root.assetId}" that you may read in "${root.databaseId}"`;
      throw new JobFailure('ASSET_NOT_FOUND', [problem]);
    }
    resolution.add(asset);
    return resolution;
  }

  /** `places` says which of the resolution's assets each name stands for. */
  async named(
    names: string[],
    options: Options,
    context: JobContext,
  ): Promise<{ resolution: Resolution; places: Map<string, number> }> {
    const { databaseId } = context;
    const candidates = await this.#candidates(names, context);
    const alike = Map.groupBy(candidates, ({ name }) => name.toLowerCase());
    const exact = Map.groupBy(candidates, ({ name }) => name);
    const roots = names
      .flatMap((name) => exact.get(name) ?? [])
      .map(({ assetId }) => ({ databaseId, assetId }));
    const { resolution, live } = await this.#read(roots, options, context);

    const places = new Map<string, number>();
    for (const name of names) {
      const matches = (exact.get(name) ?? []).flatMap((match) => live.get(idOf(match)) ?? []);
      if (matches.length === 1) {
        places.set(name, resolution.add(matches[0]!));
      } else if (matches.length > 1) {
        const ids = matches.map(({ ref }) => ref.assetId).join(', ');
        resolution.problems.push(`Source "${name}" matches ${matches.length} assets: ${ids}`);
      } else {
        const near = alike.get(name.toLowerCase())?.find((asset) => asset.name !== name);
        const hint = near ? `; "${near.name}" differs only in letter case` : '';
        resolution.missing(
          `Source "${name}" matches no asset that you may read in "${databaseId}"${hint}`,
        );
      }
    }
    return { resolution, places };
  }

  /** For each of the wanted assets, its place in the resolution, unless it is gone. */
  async again(
    wanted: PlannedAsset[],
    options: Options,
    context: JobContext,
  ): Promise<{ resolution: Resolution; places: Map<PlannedAsset, number> }> {
    const refs = wanted.map(({ databaseId, assetId }) => ({ databaseId, assetId }));
    const { resolution, live } = await this.#read(refs, options, context);
    const places = new Map<PlannedAsset, number>();
    for (const ref of wanted) {
      const asset = live.get(idOf(ref));
      const lost = `${label({ name: ref.name, ref })} is archived or deleted, or you may not read it`;
      if (asset) places.set(ref, resolution.add(asset));
      else resolution.missing(lost);
    }
    return { resolution, places };
  }

  async auditRefusals(withheld: AssetRef[], { actor }: JobContext): Promise<void> {
    for (const refs of batches(withheld)) {
      await this.store.emit(
        ...refs.map((ref) => objectRefusal(actor, `asset:${idOf(ref)}`, 'GET')),
      );
    }
  }

  async #read(
    roots: AssetRef[],
    { allowMissing, onlyPrimaryFiles }: Options,
    context: JobContext,
  ): Promise<{ resolution: Resolution; live: Map<string, CataloguedAsset> }> {
    const filter = context.policy.filter('asset', 'GET');
    const { assets, withheld } = await this.catalogue.structure(roots, filter, onlyPrimaryFiles);
    await this.auditRefusals(withheld, context);
    const live = assets.filter(({ archived }) => !archived);
    return {
      resolution: new Resolution(assets, allowMissing),
      live: new Map(live.map((asset) => [idOf(asset.ref), asset])),
    };
  }

  async #candidates(wanted: string[], context: JobContext): Promise<Asset[]> {
    const { databaseId, policy } = context;
    const filter = policy.filter('asset', 'GET');
    const candidates = new Map<string, Asset>();
    for (const names of batches(wanted)) {
      const { assets, withheld } = await this.assets.findAssetsByName({
        databaseId,
        names,
        filter,
      });
      const asked = new Set(names);
      await this.auditRefusals(
        withheld.filter(({ name }) => asked.has(name)),
        context,
      );
      for (const asset of assets) candidates.set(asset.assetId, asset);
    }
    return [...candidates.values()];
  }
}
