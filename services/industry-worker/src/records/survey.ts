import type { AssetRef, Filter, TracedVersion } from '@vams/contracts';
import type { BuildRecord, RecordedFile } from '../building/plan.js';
import { type Catalogue, type CataloguedAsset, idOf } from '../parts/catalogue.js';
import { label } from '../parts/resolution.js';

/** An asset of a record, beside what the caller may see of it now. */
export interface Surveyed {
  recorded: BuildRecord['assets'][number];
  /** Absent if it is deleted or hidden. */
  now?: CataloguedAsset;
  /** As the record names it. */
  label: string;
  files: (RecordedFile & { now?: TracedVersion })[];
}

export interface Survey {
  assets: Surveyed[];
  /** What their links point into. */
  catalogued: CataloguedAsset[];
  /** For the audit log, never for the caller. */
  withheld: AssetRef[];
}

export async function survey(
  record: BuildRecord,
  catalogue: Catalogue,
  filter: Filter,
): Promise<Survey> {
  const refs = record.assets.map(({ databaseId, assetId }) => ({ databaseId, assetId }));
  const versions = record.assets.flatMap(({ files }, at) =>
    files.map(({ versionId }) => ({ asset: refs[at]!, versionId })),
  );
  const [structure, traced] = await Promise.all([
    catalogue.structure(refs, filter, record.options.onlyPrimaryFiles),
    catalogue.trace(versions, filter),
  ]);
  const assetOf = new Map(structure.assets.map((asset) => [idOf(asset.ref), asset]));
  const versionOf = new Map(
    traced.map((each) => [idOf(each.ref.asset) + each.ref.versionId, each]),
  );
  const assets = record.assets.map((recorded) => ({
    recorded,
    now: assetOf.get(idOf(recorded)),
    label: label({ name: recorded.name, ref: recorded }),
    files: recorded.files.map((file) => ({
      ...file,
      now: versionOf.get(idOf(recorded) + file.versionId),
    })),
  }));
  const needed = new Set(record.assets.filter(({ files }) => files.length > 0).map(idOf));
  const withheld = structure.withheld.filter((ref) => needed.has(idOf(ref)));
  return { assets, catalogued: structure.assets, withheld };
}

/** Why the caller could not download each recorded version. A hidden asset looks deleted. */
export function findObstacles({ assets }: Survey): string[] {
  return assets.flatMap(({ now, label: asset, files }) => {
    if (files.length === 0) return [];
    if (!now) return `${asset} has been deleted, or you may not read it`;
    if (now.archived) return `${asset} is archived`;
    if (!now.distributable) return `${asset} is not distributable`;
    return files.flatMap(({ key, versionId, sha256, now: version }) => {
      const file = `${asset}: version ${versionId} of ${key}`;
      if (!version) return `${file} has been deleted`;
      return version.blob.sha256 === sha256 ? [] : `${file} does not have the recorded SHA-256`;
    });
  });
}
