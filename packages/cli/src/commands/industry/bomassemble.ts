import { basename } from 'node:path';
import type { JobResult, MatrixLayout } from '@vams/sdk';
import { Option } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { amend } from '../../failure.js';
import { ResultFolder } from '../../jobs/result-folder.js';
import { runJob, type SucceededJob } from '../../jobs/run-job.js';
import { saveDebuggingFiles, saveOutputs } from '../../jobs/save-results.js';
import { pathInside } from '../../local/download.js';
import type { Result } from '../../terminal/terminal.js';
import { count, formatSize } from '../../terminal/text.js';
import { readBomFile } from './bom-file.js';

const LAYOUTS: MatrixLayout[] = ['column-major', 'row-major'];

interface Options {
  jsonFile: string;
  databaseId: string;
  localPath?: string;
  keepTempFiles?: boolean;
  assetCreateName?: string;
  deleteTemporaryFiles?: boolean;
  allowMissing?: boolean;
  matrixLayout?: MatrixLayout;
  encoding?: string;
}

export const bomAssembleCommand: CommandGroup = (group, define) => {
  const command = group
    .command('bomassemble')
    .description('Assemble stored parts into one GLB for each root of a bill of materials')
    .requiredOption('-j, --json-file <path>', 'The BOM')
    .requiredOption('-d, --database-id <id>', 'The database that has the parts')
    .option('--local-path <folder>', "Where the result's folder goes (default: the temp folder)")
    .option('--keep-temp-files', "Also save the job's record and the parts that went in")
    .option('--asset-create-name <name>', 'Also store the results and the BOM as a new asset')
    .option('--delete-temporary-files', 'With --asset-create-name, save only the GLBs (default)')
    .option('--no-delete-temporary-files', 'With --asset-create-name, act as --keep-temp-files')
    .option('--allow-missing', 'Warn of a source without geometry, instead of failing')
    .addOption(
      new Option(
        '--matrix-layout <layout>',
        'How matrices are written, if not as detected',
      ).choices(LAYOUTS),
    )
    .option('--encoding <name>', 'The code page of a BOM that is not Unicode, such as shift_jis');
  define(command, assemble);
};

async function assemble(options: Options, context: Context): Promise<Result> {
  const { jsonFile, databaseId, assetCreateName, allowMissing, matrixLayout, encoding } = options;
  const base64 = (await readBomFile(jsonFile)).toString('base64');
  const planned = await ResultFolder.plan('bomassemble', options.localPath);
  const bomFile = { name: basename(jsonFile), base64, encoding };
  const job = await runJob(
    databaseId,
    { type: 'bom-assembly', bomFile, matrixLayout, allowMissing, assetCreateName },
    context,
  );

  const keep = options.keepTempFiles || (assetCreateName && options.deleteTemporaryFiles === false);
  let { warnings } = job;
  const folder = await planned
    .fill(async (path) => {
      const glbs = assembliesOf(job.result).map(({ glb }) => glb);
      await saveOutputs(job, glbs, path, context);
      if (keep) warnings = warnings.concat(await saveDebuggingFiles(job, path, context));
    })
    .catch((error: unknown) => {
      const { jobId, result } = job;
      const sentence = `The job ${jobId} succeeded, and its results are on the server`;
      throw amend(error, sentence, { job_id: jobId, new_asset: newAssetOf(result) });
    });
  return report({ ...job, warnings }, jsonFile, folder);
}

type Assembly = NonNullable<JobResult['bomAssembly']>['assemblies'][number];

function assembliesOf({
  bomAssembly,
  outputs,
}: JobResult): (Assembly & { glb: JobResult['outputs'][number] })[] {
  const byName = new Map(outputs.map((output) => [output.name, output]));
  return bomAssembly!.assemblies.map((root) => ({ ...root, glb: byName.get(root.output)! }));
}

function newAssetOf({ asset, outputs }: JobResult): object | undefined {
  return (
    asset && {
      asset_id: asset.assetId,
      database_id: asset.databaseId,
      name: asset.assetName,
      files_uploaded: outputs.map(({ name }) => name),
      total_files: outputs.length,
    }
  );
}

function report(
  { jobId, databaseId, result, warnings }: SucceededJob,
  jsonFile: string,
  folder: string,
): Result {
  const { totalNodes, totalSources, matrixLayout } = result.bomAssembly!;
  const assemblies = assembliesOf(result);
  const { asset } = result;
  return {
    json: {
      status: 'success',
      bom_json_file: jsonFile,
      database_id: databaseId,
      total_nodes: totalNodes,
      total_sources: totalSources,
      root_nodes_processed: assemblies.length,
      assemblies: assemblies.map(({ rootNodeId, rootSource, glb }) => ({
        root_node_id: rootNodeId,
        root_source: rootSource,
        combined_glb_path: pathInside(folder, glb.name),
        combined_glb_size: glb.size,
        combined_glb_size_formatted: formatSize(glb.size),
      })),
      temporary_directory: folder,
      optimization: 'each part stored once',
      new_asset: newAssetOf(result),
      job_id: jobId,
      matrix_layout: matrixLayout,
      warnings,
    },
    lines: [
      `Assembled ${count(totalNodes, 'node')}, with the matrices read as ${matrixLayout}`,
      ...assemblies.flatMap(({ rootSource, parts, placements, glb }) => [
        `${rootSource}: ${count(parts, 'part')}, ${count(placements, 'placement')}, ${formatSize(glb.size)}`,
        `  ${pathInside(folder, glb.name)}`,
      ]),
      ...(asset ? [`Stored "${asset.assetName}" as the asset ${asset.assetId}`] : []),
    ],
  };
}
