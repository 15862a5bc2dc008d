import { Injectable } from '@nestjs/common';
import {
  type AssetFile,
  type AssetRef,
  FileService,
  type Filter,
  PartService,
  type StructureAsset,
  type TracedVersion,
  type VersionRef,
} from '@vams/contracts';
import { Calling } from '@vams/platform';
import { chooseGeometry, type Geometry } from './geometry-choice.js';
import { MAX_TRANSFORM_LENGTH, TRANSFORM_KEYS } from './link-transform.js';

export const BATCH_SIZE = 5000;

export interface CataloguedAsset extends StructureAsset, Geometry {
  files: AssetFile[];
}

export interface Structure {
  assets: CataloguedAsset[];
  /** What the filter withheld. For the audit log, never for the caller. */
  withheld: AssetRef[];
}

export function idOf({ databaseId, assetId }: AssetRef): string {
  return `${databaseId}/${assetId}`;
}

export function* batches<Item>(items: Item[]): Generator<Item[]> {
  for (let at = 0; at < items.length; at += BATCH_SIZE) yield items.slice(at, at + BATCH_SIZE);
}

/** Reads the catalogue in a few large calls, however many assets a model has. */
@Injectable()
export class Catalogue {
  constructor(
    @Calling(PartService) private readonly parts: PartService,
    @Calling(FileService) private readonly files: FileService,
  ) {}

  /** The roots and all below them, each with its links, files and chosen geometry. */
  async structure(roots: AssetRef[], filter: Filter, onlyPrimary: boolean): Promise<Structure> {
    const { assets, withheld } = await this.parts.readStructure({
      roots,
      filter,
      metadataNames: TRANSFORM_KEYS,
      // One more than may be, to tell a value that was cut.
      maxValueLength: MAX_TRANSFORM_LENGTH + 1,
    });
    const filesOf = await this.filesOf(assets.filter((a) => !a.archived).map(({ ref }) => ref));
    const complete = (asset: StructureAsset): CataloguedAsset => {
      const files = filesOf.get(idOf(asset.ref)) ?? [];
      const eligible = files.filter(({ primaryType }) => primaryType || !onlyPrimary);
      return { ...asset, files, ...chooseGeometry(eligible) };
    };
    return { assets: assets.map(complete), withheld };
  }

  async trace(wanted: VersionRef[], filter: Filter): Promise<TracedVersion[]> {
    const traced: TracedVersion[] = [];
    for (const versions of batches(wanted)) {
      traced.push(...(await this.parts.traceVersions({ versions, filter })).versions);
    }
    return traced;
  }

  async filesOf(refs: AssetRef[]): Promise<Map<string, AssetFile[]>> {
    const filesOf = new Map(refs.map((ref) => [idOf(ref), [] as AssetFile[]]));
    for (const [databaseId, own] of Map.groupBy(refs, (ref) => ref.databaseId)) {
      for (const assetIds of batches(own.map(({ assetId }) => assetId))) {
        let token: string | undefined;
        do {
          const page = { size: BATCH_SIZE, token };
          const { files, nextToken } = await this.files.listFiles({ databaseId, assetIds, page });
          for (const file of files) filesOf.get(idOf({ databaseId, ...file }))!.push(file);
          token = nextToken;
        } while (token);
      }
    }
    return filesOf;
  }
}
