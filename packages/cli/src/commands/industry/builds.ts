import type { BuildChanges, BuildSource } from '@vams/sdk';
import { decodeText } from '@vams/text';
import { type Command, Option } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { CliError, EXIT_CODES, usageError } from '../../failure.js';
import {
  closingLines,
  describeModel,
  modelsOf,
  newAssetOf,
  recordPath,
} from '../../jobs/describe-result.js';
import { ResultFolder } from '../../jobs/result-folder.js';
import { runJob } from '../../jobs/run-job.js';
import { fillFolder, saveBuild } from '../../jobs/save-results.js';
import { pathInside } from '../../local/download.js';
import { required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { count } from '../../terminal/text.js';
import { readJobFile } from './job-file.js';

interface SourceOptions {
  databaseId?: string;
  record?: string;
  jobId?: string;
  assetId?: string;
}

interface RebuildOptions extends SourceOptions {
  latest?: boolean;
  localPath?: string;
  assetCreateName?: string;
  updateAsset?: string;
}

type Source = Exclude<BuildSource, { assetId: string }> | { assetId: string };

export const buildCommands: CommandGroup = (group, define) => {
  define(
    withSource(group.command('changes'))
      .description('Say which parts have changed since a model was built')
      .option('--exit-code', 'Exit with 1 if any has'),
    showChanges,
  );
  define(
    withSource(group.command('rebuild'))
      .description('Build the same bytes again, from the file versions that were recorded')
      .option('--latest', 'Take the parts and their links as they are now instead')
      .option('--local-path <folder>', "Where the result's folder goes (default: the temp folder)")
      .option('--asset-create-name <name>', 'Also store the results as a new asset')
      .addOption(
        new Option('--update-asset <id>', "Or as new versions of this asset's files").conflicts(
          'assetCreateName',
        ),
      ),
    rebuild,
  );
};

function withSource(command: Command): Command {
  return command
    .addOption(
      new Option('-r, --record <path>', 'A vams-build.json').conflicts(['jobId', 'assetId']),
    )
    .addOption(new Option('--job-id <id>', 'Or the job that built the model').conflicts('assetId'))
    .option('-a, --asset-id <id>', 'Or the asset that the job made')
    .option('-d, --database-id <id>', "The job's or asset's database (default: the record's)");
}

async function toSource(options: SourceOptions): Promise<{ databaseId: string; from: Source }> {
  const { record, jobId, assetId } = options;
  if (record !== undefined) {
    const bytes = await readJobFile(record, 'build record');
    const from = { recordFile: { base64: bytes.toString('base64') } };
    return { databaseId: options.databaseId ?? databaseOf(bytes, record), from };
  }
  const from = jobId !== undefined ? { jobId } : assetId !== undefined && { assetId };
  if (!from) throw usageError('One of --record, --job-id and --asset-id is required');
  return { databaseId: required(options.databaseId, '--database-id'), from };
}

function databaseOf(bytes: Buffer, path: string): string {
  let fault = 'it names no database';
  try {
    const record = JSON.parse(decodeText(bytes).text) as { databaseId?: unknown } | null;
    if (typeof record?.databaseId === 'string') return record.databaseId;
  } catch (error) {
    fault = (error as Error).message;
  }
  throw new CliError('invalid', 'INVALID_RECORD', `${path} is not a build record: ${fault}`);
}

async function showChanges(
  options: SourceOptions & { exitCode?: boolean },
  { connect }: Context,
): Promise<Result> {
  const { databaseId, from } = await toSource(options);
  const { builds } = connect();
  let json: BuildChanges;
  if ('recordFile' in from) json = await builds.changesOfRecord(databaseId, from);
  else if ('jobId' in from) json = await builds.changesOfJob({ databaseId, ...from });
  else json = await builds.changesOfAsset({ databaseId, ...from });

  const { upToDate, changes, rebuildable, obstacles, totalAssets, totalFiles } = json;
  const scope = `${count(totalAssets, 'asset')} and ${count(totalFiles, 'file')}`;
  return {
    json,
    exitCode: options.exitCode && !upToDate ? EXIT_CODES.failed : undefined,
    lines: [
      upToDate ? `No change to ${scope}` : `${count(changes.length, 'change')} to ${scope}:`,
      ...changes.map(({ message }) => `  - ${message}`),
      rebuildable ? 'Every recorded version is there to rebuild from' : 'It cannot be rebuilt:',
      ...obstacles.map((obstacle) => `  - ${obstacle}`),
    ],
  };
}

async function rebuild(options: RebuildOptions, context: Context): Promise<Result> {
  const { databaseId, from } = await toSource(options);
  const { latest, localPath, assetCreateName, updateAsset: updateAssetId } = options;
  const planned = await ResultFolder.plan('rebuild', localPath);
  const job = await runJob(
    databaseId,
    { type: 'rebuild', from, latest, assetCreateName, updateAssetId },
    context,
  );
  const folder = await fillFolder(planned, job, (path) => saveBuild(job, path, context));

  const { result } = job;
  const glbs = modelsOf(result);
  return {
    json: {
      status: 'success',
      assemblies: glbs.map((glb) => ({ ...describeModel(glb, folder), sha256: glb.sha256 })),
      temporary_directory: folder,
      new_asset: newAssetOf(result),
      job_id: job.jobId,
      build_record_path: recordPath(result, folder),
      warnings: job.warnings,
    },
    lines: [
      `Rebuilt ${count(glbs.length, 'model')} ${latest ? 'from the latest parts' : 'to the recorded SHA-256'}`,
      ...glbs.map(({ name }) => `  ${pathInside(folder, name)}`),
      ...closingLines(result, folder),
    ],
  };
}
