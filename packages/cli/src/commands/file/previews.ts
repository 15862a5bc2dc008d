import type { CommandGroup, Context } from '../../command.js';
import { runJob } from '../../jobs/run-job.js';
import type { Result } from '../../terminal/terminal.js';
import { count } from '../../terminal/text.js';
import { assetOf, withAsset } from './asset-options.js';
import type { PathOptions } from './path-options.js';

export const previewCommand: CommandGroup = (group, define) => {
  define(
    withAsset(group.command('generate-preview'), { file_path: '--path' })
      .description('Have the server make thumbnails and facts anew')
      .option('-p, --path <path>', 'A file or folder (default: the whole asset)'),
    generate,
  );
};

async function generate(options: PathOptions, context: Context): Promise<Result> {
  const { databaseId, assetId } = assetOf(options);
  const request = { type: 'preview', assetId, key: options.path } as const;
  const { jobId, result, warnings } = await runJob(databaseId, request, context);
  const preview = result.preview!;
  return {
    json: { success: true, jobId, ...preview, warnings },
    lines: [`Previewed ${count(preview.files, 'file')}`],
  };
}
