import { hash } from 'node:crypto';
import type { AssetFile } from '@vams/contracts';
import { findFile, type SourceFile } from '../parts/staging.js';

/** The files of an asset, which are all that one of them may name. */
export class Siblings {
  readonly paths: string[];
  /** Changes when a file comes, goes or moves. */
  readonly pathsDigest: string;
  readonly #byFoldedPath: Map<string, AssetFile[]>;

  constructor(readonly files: AssetFile[]) {
    this.paths = files.map(({ path }) => path);
    this.pathsDigest = hash('sha256', JSON.stringify(this.paths));
    this.#byFoldedPath = Map.groupBy(files, ({ path }) => path.toLowerCase());
  }

  find(path: string): SourceFile | undefined {
    return findFile(this.#byFoldedPath.get(path.toLowerCase()) ?? [], path);
  }
}
