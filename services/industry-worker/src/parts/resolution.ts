import type { AssetFile, AssetRef } from '@vams/contracts';
import type { PlannedAsset, PlannedLink } from '../building/plan.js';
import type { CataloguedAsset } from './catalogue.js';
import { readPlacements } from './link-transform.js';

/** What a build will use of the catalogue, and all that is wrong with it. */
export class Resolution {
  readonly assets: PlannedAsset[] = [];
  /** For each of `assets`, the files that its models may draw on. */
  readonly files: AssetFile[][] = [];
  readonly problems: string[] = [];
  readonly warnings: string[] = [];
  readonly #places = new Map<CataloguedAsset, number>();

  constructor(
    private readonly catalogued: CataloguedAsset[],
    private readonly allowMissing: boolean,
  ) {}

  /** Takes in an asset and all below it. Gives its place among `assets`. */
  add(root: CataloguedAsset): number {
    const queue: CataloguedAsset[] = [];
    const placeOf = (asset: CataloguedAsset): number => {
      if (!this.#places.has(asset)) {
        this.#places.set(asset, this.#places.size);
        queue.push(asset);
      }
      return this.#places.get(asset)!;
    };
    const place = placeOf(root);
    for (const asset of queue) {
      const links = this.#links(asset, placeOf);
      const models = this.#models(asset, links.length + asset.withheldLinks === 0);
      this.assets.push({ ...asset.ref, name: asset.name, models, links });
      this.files.push(asset.distributable ? asset.files : []);
    }
    return place;
  }

  /** Notes what only `allowMissing` lets pass. */
  missing(reason: string): void {
    (this.allowMissing ? this.warnings : this.problems).push(reason);
  }

  #links(parent: CataloguedAsset, placeOf: (child: CataloguedAsset) => number): PlannedLink[] {
    const { withheldLinks: hidden } = parent;
    if (hidden > 0) {
      const links = hidden === 1 ? '1 link to an asset' : `${hidden} links to assets`;
      this.missing(`${label(parent)} has ${links} that you may not read`);
    }
    const placements = readPlacements(parent.links.map(({ metadata }) => metadata));
    const links: PlannedLink[] = [];
    const warned = new Set<unknown>();
    for (const [at, { id, alias, child: index }] of parent.links.entries()) {
      const child = this.catalogued[index]!;
      if (child.archived) {
        const warning = `${label(child)} is archived, and was left out of "${parent.name}"`;
        if (!warned.has(child)) this.warnings.push(warning);
        warned.add(child);
        continue;
      }
      const { matrix, fault, warning } = placements[at]!;
      const link = `Link ${id} from "${parent.name}" to "${child.name}"${alias ? ` as "${alias}"` : ''}`;
      if (fault) this.problems.push(`${link}: ${fault}`);
      if (warning && !warned.has(warning)) {
        const others = placements.filter((each) => each.warning === warning).length - 1;
        this.warnings.push(`${link}${others > 0 ? ` and ${others} more` : ''}: ${warning}`);
        warned.add(warning);
      }
      links.push({ child: placeOf(child), alias, matrix });
    }
    return links;
  }

  #models(asset: CataloguedAsset, isLeaf: boolean): string[] {
    const { models, unreadable } = asset;
    if (!asset.distributable) {
      this.problems.push(`${label(asset)} is not distributable`);
      return [];
    }
    const unread = `${unreadable.join(', ')} cannot be read`;
    if (isLeaf && models.length === 0) {
      const reason = unreadable.length > 0 ? unread : 'it has no model file and no parts';
      this.missing(`${label(asset)} has no geometry: ${reason}`);
    } else if (unreadable.length > 0) {
      this.warnings.push(`${label(asset)}: ${unread}, and was left out`);
    }
    return models;
  }
}

export function label({ name, ref }: { name: string; ref: AssetRef }): string {
  return `Asset "${name}" (${ref.databaseId}/${ref.assetId})`;
}
