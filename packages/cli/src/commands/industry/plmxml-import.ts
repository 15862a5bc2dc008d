import { basename, resolve } from 'node:path';
import type { TransformReading } from '@vams/sdk';
import { Option } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { EXIT_CODES } from '../../failure.js';
import { runJob } from '../../jobs/run-job.js';
import { readExportFolder } from '../../local/export-folder.js';
import { integerFrom } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { toJson, toLines } from './plmxml-report.js';

const READINGS: TransformReading[] = ['absolute', 'relative'];

interface Options {
  databaseId: string;
  plmxmlDir: string;
  maxWorkers: number;
  uploadXml?: boolean;
  dryRun?: boolean;
  transforms?: TransformReading;
  applyOverrides?: boolean;
  encoding?: string;
}

export const plmXmlImportCommand: CommandGroup = (group, define) => {
  const command = group
    .command('import')
    .description('Make assets, files, metadata and links from an export, or bring them up to date')
    .requiredOption('-d, --database-id <id>', 'The database to import into')
    .requiredOption('--plmxml-dir <folder>', 'The export. All in and below it is uploaded')
    .option('--max-workers <count>', 'Batches that the server works on at once', integerFrom(1), 15)
    .option('--upload-xml', 'Also store each XML file in its root asset')
    .option('--dry-run', 'Show what would change, and change nothing')
    .addOption(
      new Option(
        '--transforms <reading>',
        "Whether an Occurrence's transform places it in the product or in its parent, if not as detected",
      ).choices(READINGS),
    )
    .option('--apply-overrides', 'Move the instances whose paths an Occurrence overrides')
    .option('--encoding <name>', 'The code page of XML that is neither as declared nor Unicode');
  define(command, importExport);
};

async function importExport(options: Options, context: Context): Promise<Result> {
  const { databaseId, maxWorkers, uploadXml = false, dryRun } = options;
  const { transforms, applyOverrides, encoding } = options;
  const started = performance.now();
  const client = context.connect();
  // Asked first, since reading a large export takes a while.
  await client.databases.get(databaseId);
  const files = await readExportFolder(options.plmxmlDir, context);
  const bundleId = await client.plmXml.upload(databaseId, files, {
    onProgress: ({ sentBytes: done, totalBytes: total }) =>
      context.terminal.progress({ phase: 'Uploading the export', done, total, unit: 'bytes' }),
  });
  const uploadSeconds = (performance.now() - started) / 1000;

  const exportName =
    basename(resolve(options.plmxmlDir))
      .replaceAll(/\p{Cc}/gu, ' ')
      .slice(0, 200)
      .toWellFormed()
      .trim() || undefined;
  const reading = { transforms, applyOverrides, encoding };
  const job = await runJob(
    databaseId,
    { type: 'plmxml-import', bundleId, exportName, maxWorkers, uploadXml, dryRun, ...reading },
    context,
  );
  const result = job.result.plmxmlImport!;
  const totalSeconds = (performance.now() - started) / 1000;
  const report = { job, result, uploadXml, uploadSeconds, totalSeconds };
  return {
    json: toJson(report),
    lines: toLines(report),
    exitCode: result.success ? 0 : EXIT_CODES.jobFailed,
  };
}
