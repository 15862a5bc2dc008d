import { writeFile } from 'node:fs/promises';
import type { CommandGroup, Context } from '../../command.js';
import { EXIT_CODES, messageOf } from '../../failure.js';
import {
  closingLines,
  describeModel,
  modelsOf,
  newAssetOf,
  recordPath,
} from '../../jobs/describe-result.js';
import { ResultFolder } from '../../jobs/result-folder.js';
import { runJob, type SucceededJob } from '../../jobs/run-job.js';
import { fillFolder, saveBuild, saveInputs } from '../../jobs/save-results.js';
import { pathInside } from '../../local/download.js';
import type { Result } from '../../terminal/terminal.js';
import { count, formatSize } from '../../terminal/text.js';
import { type BuildFlags, toBuildOptions, withBuildFlags } from './build-options.js';
import { type ExportFlags, exportTree } from './tree-export.js';

interface Options extends BuildFlags, ExportFlags {
  databaseId: string;
  assetId: string;
  localPath?: string;
  assetCreateName?: string;
  deleteTemporaryFiles?: boolean;
}

/** What became of the export JSON. The model is not lost for its sake. */
interface Exported {
  path?: string;
  uploaded: string[];
  failures: { operation: string; error: string }[];
}

export const glbAssetCombineCommand: CommandGroup = (group, define) => {
  const command = group
    .command('glbassetcombine')
    .description('Combine an asset and all that is linked below it into one GLB')
    .requiredOption('-d, --database-id <id>', 'The database of the root asset')
    .requiredOption('-a, --asset-id <id>', 'The root asset')
    .option('--local-path <folder>', "Where the result's folder goes (default: the temp folder)")
    .option('--asset-create-name <name>', 'Also store the results as a new asset')
    .option('--delete-temporary-files', 'Do not save the parts (default with --asset-create-name)')
    .option('--no-delete-temporary-files', 'Save the parts (default otherwise)')
    .option('--no-file-metadata', "Leave files' metadata out of the export JSON")
    .option('--no-asset-metadata', "Leave assets' metadata out of the export JSON")
    .option('--include-parent-relationships', "Put the root's parent links in the export JSON")
    .option('--fetch-entire-subtrees', 'Follow links to any depth, as is always done');
  define(withBuildFlags(command), combine);
};

async function combine(options: Options, context: Context): Promise<Result> {
  const { databaseId, assetId, assetCreateName } = options;
  const planned = await ResultFolder.plan('glbassetcombine', options.localPath);
  const job = await runJob(
    databaseId,
    { type: 'glb-combine', assetId, assetCreateName, ...toBuildOptions(options) },
    context,
  );

  const keepParts = !(options.deleteTemporaryFiles ?? assetCreateName !== undefined);
  let { warnings } = job;
  let exported!: Exported;
  const folder = await fillFolder(planned, job, async (path) => {
    await saveBuild(job, path, context);
    exported = await saveExport(job, path, options, context);
    if (keepParts) warnings = warnings.concat(await saveInputs(job, path, context));
  });
  return report({ ...job, warnings }, folder, exported);
}

async function saveExport(
  { result }: SucceededJob,
  folder: string,
  options: Options,
  { connect, terminal, signal }: Context,
): Promise<Exported> {
  const client = connect();
  const name = modelsOf(result)[0]!.name.replace(/__COMBINED\.glb$/, '_export.json');
  const exported: Exported = { uploaded: [], failures: [] };
  let operation = 'export';
  try {
    terminal.progress({ phase: 'Exporting the tree', done: 0, total: 0 });
    const json = `${JSON.stringify(await exportTree(options, options, client), null, 2)}\n`;
    await writeFile(pathInside(folder, name), json);
    exported.path = pathInside(folder, name);
    if (!result.asset) return exported;
    operation = 'upload_export_json';
    const { databaseId, assetId } = result.asset;
    await client.uploadFiles({ databaseId, assetId }, [{ path: name, source: new Blob([json]) }]);
    exported.uploaded.push(name);
  } catch (error) {
    signal.throwIfAborted();
    exported.failures.push({ operation, error: messageOf(error) });
    terminal.warn(`${name} was not ${exported.path ? 'stored' : 'made'}: ${messageOf(error)}`);
  }
  return exported;
}

function report(
  { jobId, result, warnings }: SucceededJob,
  folder: string,
  { path, uploaded, failures }: Exported,
): Result {
  const { rootAssetName, parts, placements } = result.glbCombine!;
  const { assets, models } = result.build!;
  const glb = modelsOf(result)[0]!;
  const partial = failures.length > 0;
  return {
    exitCode: partial ? EXIT_CODES.failed : undefined,
    json: {
      status: partial ? 'partial_success' : 'success',
      ...describeModel(glb, folder),
      export_json_path: path,
      root_asset_name: rootAssetName,
      temporary_directory: folder,
      total_assets_processed: assets,
      total_glbs_combined: models,
      failed_operations: partial ? failures : undefined,
      new_asset: newAssetOf(result, uploaded),
      job_id: jobId,
      build_record_path: recordPath(result, folder),
      warnings,
    },
    lines: [
      `${rootAssetName}: ${count(assets, 'asset')}, ${count(parts, 'part')}, ${count(placements, 'placement')}, ${formatSize(glb.size)}`,
      `  ${pathInside(folder, glb.name)}`,
      ...(path ? [`Export: ${path}`] : []),
      ...closingLines(result, folder),
    ],
  };
}
