import { Injectable } from '@nestjs/common';
import type { AssetFile, PreviewSpec } from '@vams/contracts';
import { Settings } from '@vams/platform';
import { AssetPublisher } from '../running/asset-publisher.js';
import type { JobContext, JobProduct } from '../running/job-context.js';
import { JobFailure } from '../running/job-failure.js';
import { AssetPreviews } from './asset-previews.js';
import { Converter } from './converter.js';
import type { Previewed } from './file-previews.js';
import { KINDS, kindsOf } from './kinds/index.js';

const MAX_WARNINGS = 200;

/** Makes the previews that a user asks for, whether or not the files have them already. */
@Injectable()
export class PreviewJob {
  constructor(
    private readonly previews: AssetPreviews,
    private readonly publisher: AssetPublisher,
    private readonly settings: Settings,
  ) {}

  async run({ assetId, path }: PreviewSpec, context: JobContext): Promise<JobProduct> {
    await this.publisher.checkUpdate(context, assetId);
    const asset = { databaseId: context.databaseId, assetId };
    const siblings = await this.previews.filesOf(asset);
    const files = choose(siblings.files, path);

    const preview = { assetId, fileCount: 0, cachedCount: 0 };
    const warnings: string[] = [];
    const problems: string[] = [];
    let code: string | undefined;
    const report = (): void =>
      context.report({ phase: 'Making previews', done: preview.fileCount, total: files.length });
    const goOn = (file: AssetFile, { cached, fault, ...made }: Previewed): boolean => {
      preview.fileCount++;
      if (cached) preview.cachedCount++;
      if (fault) problems.push(`${file.path}: ${fault.problem}`);
      code ??= fault?.code;
      warnings.push(...made.warnings.map((warning) => `${file.path}: ${warning}`));
      report();
      return true;
    };
    report();
    await using converter = new Converter(this.settings, { background: false });
    await this.previews.make({ asset, files, siblings, converter, signal: context.signal, goOn });
    if (code) throw new JobFailure(code, problems);
    const result = { outputs: [], inputs: [], preview };
    return { result, warnings: warnings.slice(0, MAX_WARNINGS), description: '' };
  }
}

function choose(files: AssetFile[], typed = '/'): AssetFile[] {
  const wanted = typed.normalize('NFC').replaceAll('\\', '/').replace(/^\/?/, '/');
  const folder = wanted.replace(/\/?$/, '/');
  const named = files.filter(({ path }) => path === wanted || path.startsWith(folder));
  if (named.length === 0 && wanted !== '/') {
    throw new JobFailure('FILE_NOT_FOUND', [`The asset has no file or folder "${wanted}"`]);
  }
  const previewable = named.filter(({ path }) => kindsOf(path).length > 0);
  if (previewable.length > 0) return previewable;
  const formats = [...new Set(KINDS.flatMap(({ extensions }) => extensions))].join(', ');
  const subject = wanted === '/' ? 'The asset' : `"${wanted}"`;
  throw new JobFailure('NOTHING_TO_PREVIEW', [
    `${subject} has nothing to preview. Previews are made of ${formats}`,
  ]);
}
