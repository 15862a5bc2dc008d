import { hash } from 'node:crypto';
import { posix } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { CONVERTER_VERSION } from '@vams/convert';
import { type BlobStore, hasCode } from '@vams/platform';
import { z } from 'zod';
import { findFile, type SourceFile, type StagedFile, type Staging } from '../parts/staging.js';
import { cacheFolder } from './cache-expiry.js';

/** One model may be stored with different materials beside it. */
const MAX_VARIANTS = 16;

const Variants = z.array(
  z.object({
    asked: z.array(z.string()),
    listed: z.boolean(),
    /** A digest of what the asset answered to those two. */
    answers: z.string(),
    warnings: z.array(z.string()),
    size: z.int(),
    sha256: z.hash('sha256'),
  }),
);
type Variant = z.infer<typeof Variants>[number];

export interface Converted {
  file: StagedFile;
  warnings: string[];
  /** The paths that the converter asked for, and whether it asked for a list of them all. */
  asked: string[];
  listed: boolean;
}

/** Keeps converted models by content: the source, the files it drew on, and the converter. */
export class ConversionCache {
  constructor(
    private readonly blobs: BlobStore,
    private readonly staging: Staging,
    private readonly signal: AbortSignal,
  ) {}

  /** An entry that is damaged or half gone counts as none. */
  async find(source: SourceFile, siblings: SourceFile[]): Promise<Converted | undefined> {
    for (const monthsAgo of [0, 1]) {
      const folder = cacheFolder(monthsAgo);
      const variants = await this.#variants(`${folder}/${nameOf(source)}`);
      const variant = variants.find((each) => each.answers === answersTo(each, siblings));
      if (!variant) continue;
      const blob = { key: `${folder}/${variant.sha256}`, ...variant };
      const file = await this.staging.stageIfIntact(blob).catch(ifAbsent);
      if (!file) return undefined;
      const converted = { ...variant, file };
      if (monthsAgo > 0) await this.keep(source, siblings, converted);
      return converted;
    }
    return undefined;
  }

  async keep(source: SourceFile, siblings: SourceFile[], converted: Converted): Promise<void> {
    const { file, warnings, asked, listed } = converted;
    const { size, sha256 } = file;
    const answers = answersTo(converted, siblings);
    const folder = cacheFolder(0);
    // The model first, so that no entry names one that is not there.
    await this.blobs.putFile(`${folder}/${sha256}`, file.localPath, this.signal);
    const key = `${folder}/${nameOf(source)}`;
    const others = (await this.#variants(key)).filter((each) => each.answers !== answers);
    const variants: Variant[] = [{ asked, listed, answers, warnings, size, sha256 }, ...others];
    const bytes = Buffer.from(JSON.stringify(variants.slice(0, MAX_VARIANTS)));
    await this.blobs.put(key, { bytes: Readable.from([bytes]), size: bytes.length });
  }

  async #variants(key: string): Promise<Variant[]> {
    const stream = await this.blobs.read(key).catch(ifAbsent);
    const json = stream ? await text(stream) : '[]';
    try {
      return Variants.parse(JSON.parse(json));
    } catch {
      return [];
    }
  }
}

/** The folder counts for OBJ, which names other files from where it lies. */
function nameOf({ path, blob }: SourceFile): string {
  const { dir, ext } = posix.parse(path);
  const format = ext.toLowerCase();
  const identity = [CONVERTER_VERSION, format, blob.sha256, format === '.obj' ? dir : ''];
  return `of-${hash('sha256', JSON.stringify(identity))}`;
}

function answersTo(
  { asked, listed }: Pick<Converted, 'asked' | 'listed'>,
  siblings: SourceFile[],
): string {
  const contents = asked.map((path) => [path, findFile(siblings, path)?.blob.sha256]);
  return hash('sha256', JSON.stringify([contents, listed && siblings.map(({ path }) => path)]));
}

function ifAbsent(error: unknown): undefined {
  if (!hasCode(error, 'BLOB_NOT_FOUND')) throw error;
}
