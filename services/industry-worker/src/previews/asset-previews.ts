import { Injectable } from '@nestjs/common';
import { type AssetFile, type AssetRef, type FilePreview, PreviewService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Catalogue, idOf } from '../parts/catalogue.js';
import { type Bench, FilePreviews, type Previewed } from './file-previews.js';
import { Siblings } from './siblings.js';

/** Previews are saved in batches, but none waits longer than this for the next to be done. */
const SAVE_EVERY_MS = 1000;
const MAX_BATCH = 200;

export interface Round extends Bench {
  asset: AssetRef;
  files: AssetFile[];
  /** Told of each file as it is done. False ends the round early. */
  goOn(file: AssetFile, previewed: Previewed): boolean | Promise<boolean>;
}

/** Previews the files of one asset in turn. One that fails has its cause saved, and holds up none. */
@Injectable()
export class AssetPreviews {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly filePreviews: FilePreviews,
    @Calling(PreviewService) private readonly previews: PreviewService,
  ) {}

  async filesOf(asset: AssetRef): Promise<Siblings> {
    return new Siblings((await this.catalogue.filesOf([asset])).get(idOf(asset))!);
  }

  /** Says whether it did them all. */
  async make(round: Round): Promise<boolean> {
    const { asset, signal } = round;
    // The smallest first, so that a large scan does not keep all the others waiting.
    const waiting = round.files.toSorted((a, b) => b.blob.size - a.blob.size);
    let goOn = true;
    do {
      const previews: FilePreview[] = [];
      const saveAt = performance.now() + SAVE_EVERY_MS;
      while (goOn && waiting.length > 0) {
        signal.throwIfAborted();
        const file = waiting.pop()!;
        const previewed = await this.filePreviews.make(file, round);
        previews.push(previewed.preview);
        goOn = await round.goOn(file, previewed);
        if (previews.length === MAX_BATCH || performance.now() > saveAt || isLarge(waiting.at(-1)))
          break;
      }
      await this.previews.savePreviews({ asset, previews });
    } while (goOn && waiting.length > 0);
    return waiting.length === 0;
  }
}

/** It may take long, so what is done is saved before it. */
function isLarge(file?: AssetFile): boolean {
  return file !== undefined && file.blob.size > 2 ** 20;
}
