import { Injectable } from '@nestjs/common';
import { type Asset, type AssetFile, AssetService, FileService } from '@vams/contracts';
import { Calling, objectRefusal, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import type { JobContext } from '../running/job-context.js';

const BATCH_SIZE = 5000;
const GEOMETRY = /\.(glb|gltf)$/i;

/** What a source's name led to. Only a `missing` source may be passed over. */
export type Finding =
  | { kind: 'found'; assetId: string; models: string[]; files: AssetFile[] }
  | { kind: 'missing' | 'refused'; reason: string };

/** Finds the assets that a BOM names, among those that the submitter may read. */
@Injectable()
export class PartFinder {
  constructor(
    private readonly store: Store<PrismaClient>,
    @Calling(AssetService) private readonly assets: AssetService,
    @Calling(FileService) private readonly files: FileService,
  ) {}

  async find(names: string[], context: JobContext): Promise<Map<string, Finding>> {
    const findings = new Map<string, Finding>();
    for (let start = 0; start < names.length; start += BATCH_SIZE) {
      const batch = names.slice(start, start + BATCH_SIZE);
      const candidates = await this.#candidates(batch, context);
      const files = await this.#filesByAsset(context.databaseId, candidates);
      const byName = Map.groupBy(candidates, ({ name }) => name.toLowerCase());
      for (const name of batch) {
        findings.set(name, judge(name, byName.get(name.toLowerCase()) ?? [], files, context));
      }
    }
    return findings;
  }

  async #candidates(names: string[], { databaseId, policy, actor }: JobContext): Promise<Asset[]> {
    const filter = policy.filter('asset', 'GET');
    const { assets, withheld } = await this.assets.findAssetsByName({ databaseId, names, filter });
    const wanted = new Set(names);
    const refusals = withheld
      .filter(({ name }) => wanted.has(name))
      .map(({ assetId }) => objectRefusal(actor, `asset:${databaseId}/${assetId}`, 'GET'));
    if (refusals.length > 0) await this.store.emit(...refusals);
    return assets;
  }

  async #filesByAsset(databaseId: string, assets: Asset[]): Promise<Map<string, AssetFile[]>> {
    const assetIds = assets.map(({ assetId }) => assetId);
    const files: AssetFile[] = [];
    let token: string | undefined;
    do {
      const page = { size: BATCH_SIZE, token };
      const listing = await this.files.listFiles({ databaseId, assetIds, page });
      files.push(...listing.files);
      token = listing.nextToken;
    } while (token);
    return Map.groupBy(files, ({ assetId }) => assetId);
  }
}

/** A hidden asset gets the same words as none at all, so that a BOM cannot probe for names. */
function judge(
  name: string,
  candidates: Asset[],
  filesByAsset: Map<string, AssetFile[]>,
  { databaseId }: JobContext,
): Finding {
  const source = `Source "${name}"`;
  const matches = candidates.filter((asset) => asset.name === name);
  const [asset] = matches;
  if (!asset) {
    const hint = candidates[0] ? `; "${candidates[0].name}" differs only in letter case` : '';
    const reason = `${source} matches no asset that you may read in "${databaseId}"${hint}`;
    return { kind: 'missing', reason };
  }
  if (matches.length > 1) {
    const ids = matches.map(({ assetId }) => assetId).join(', ');
    return { kind: 'refused', reason: `${source} matches ${matches.length} assets: ${ids}` };
  }
  const { assetId } = asset;
  const files = filesByAsset.get(assetId) ?? [];
  const models = files.map(({ path }) => path).filter((path) => GEOMETRY.test(path));
  if (models.length === 0) {
    const reason = `${source} has no geometry: asset ${assetId} holds no .glb or .gltf file`;
    return { kind: 'missing', reason };
  }
  if (!asset.distributable) {
    return { kind: 'refused', reason: `${source} is asset ${assetId}, which is not distributable` };
  }
  return { kind: 'found', assetId, models, files };
}
