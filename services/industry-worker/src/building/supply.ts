import type { BuildSummary, JobInput } from '@vams/contracts';
import type { ConversionCache, Converted } from '../conversions/conversion-cache.js';
import { findFile, type SourceFile, type Staging } from '../parts/staging.js';
import type { JobContext } from '../running/job-context.js';
import { type PlannedAsset, RECORD_NAME } from './plan.js';
import type { BuildHost } from './protocol.js';

/** The assets of a plan, and for each the files that a build may have. */
export interface Stock {
  assets: PlannedAsset[];
  files: SourceFile[][];
}

/** The worker's side of one build: hands the task its files, and notes which it had. */
export class Supply {
  stock: Stock = { assets: [], files: [] };
  readonly #used = new Set<SourceFile>();
  #convertedCount = 0;
  #cachedCount = 0;

  constructor(
    private readonly staging: Staging,
    private readonly cache: ConversionCache,
    private readonly report: JobContext['report'],
  ) {}

  host(): BuildHost {
    return {
      fetchFile: async (asset, path) => {
        const file = this.#use(asset, path);
        return file && this.staging.stage(file);
      },
      listFiles: (asset) => this.#files(asset).map(({ path }) => path),
      findConversion: (asset, path) => this.#findConversion(asset, path),
      keepConversion: (asset, path, converted) => {
        this.#convertedCount++;
        return this.cache.keep(this.#use(asset, path)!, this.#files(asset), converted);
      },
      usedFiles: () =>
        this.stock.assets.map((_, asset) =>
          this.#usedOf(asset).map(({ path: key, versionId, blob: { sha256 } }) => {
            return { key, versionId, sha256 };
          }),
        ),
      report: this.report,
    };
  }

  inputs(): JobInput[] {
    return this.stock.assets.flatMap(({ databaseId, assetId }, index) =>
      this.#usedOf(index).map(({ path, versionId, blob: { sha256 } }) => {
        return { asset: { databaseId, assetId }, path, versionId, sha256 };
      }),
    );
  }

  summary(): BuildSummary {
    const { assets } = this.stock;
    return {
      record: RECORD_NAME,
      assetCount: assets.length,
      modelCount: assets.reduce((sum, { models }) => sum + models.length, 0),
      convertedCount: this.#convertedCount,
      cachedCount: this.#cachedCount,
    };
  }

  async #findConversion(asset: number, path: string): Promise<Converted | undefined> {
    const converted = await this.cache.find(this.#use(asset, path)!, this.#files(asset));
    if (!converted) return undefined;
    this.#cachedCount++;
    for (const sibling of converted.asked) this.#use(asset, sibling);
    return converted;
  }

  #use(asset: number, path: string): SourceFile | undefined {
    const file = findFile(this.#files(asset), path);
    if (file) this.#used.add(file);
    return file;
  }

  #usedOf(asset: number): SourceFile[] {
    return this.#files(asset).filter((file) => this.#used.has(file));
  }

  #files(asset: number): SourceFile[] {
    return this.stock.files[asset] ?? [];
  }
}
