import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { MatrixLayout } from '@vams/sdk';
import { Option } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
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
import { readJobFile } from './job-file.js';

const LAYOUTS: MatrixLayout[] = ['column-major', 'row-major'];

interface Options extends BuildFlags {
  jsonFile: string;
  databaseId: string;
  localPath?: string;
  keepTempFiles?: boolean;
  assetCreateName?: string;
  deleteTemporaryFiles?: boolean;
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
    .option('--keep-temp-files', 'Also save job.json and the parts that went in')
    .option('--asset-create-name <name>', 'Also store the results and the BOM as a new asset')
    .option('--delete-temporary-files', 'With --asset-create-name, save only the results (default)')
    .option('--no-delete-temporary-files', 'With --asset-create-name, act as --keep-temp-files')
    .addOption(
      new Option(
        '--matrix-layout <layout>',
        'How matrices are written, if not as detected',
      ).choices(LAYOUTS),
    )
    .option('--encoding <name>', 'The code page of a BOM that is not Unicode, such as shift_jis');
  define(withBuildFlags(command), assemble);
};

async function assemble(options: Options, context: Context): Promise<Result> {
  const { jsonFile, databaseId, assetCreateName, matrixLayout, encoding } = options;
  const base64 = (await readJobFile(jsonFile, 'BOM')).toString('base64');
  const planned = await ResultFolder.plan('bomassemble', options.localPath);
  const bomFile = { name: basename(jsonFile), base64, encoding };
  const job = await runJob(
    databaseId,
    { type: 'bom-assembly', bomFile, matrixLayout, assetCreateName, ...toBuildOptions(options) },
    context,
  );

  const keep = options.keepTempFiles || (assetCreateName && options.deleteTemporaryFiles === false);
  let { warnings } = job;
  const folder = await fillFolder(planned, job, async (path) => {
    await saveBuild(job, path, context);
    if (!keep) return;
    await writeFile(join(path, 'job.json'), `${JSON.stringify(job, null, 2)}\n`);
    warnings = warnings.concat(await saveInputs(job, path, context));
  });
  return report({ ...job, warnings }, jsonFile, folder);
}

function report(
  { jobId, databaseId, result, warnings }: SucceededJob,
  jsonFile: string,
  folder: string,
): Result {
  const { totalNodes, totalSources, matrixLayout } = result.bomAssembly!;
  const glbs = modelsOf(result);
  const assemblies = result.bomAssembly!.assemblies.map((root, at) => ({
    ...root,
    glb: glbs[at]!,
  }));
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
        ...describeModel(glb, folder),
      })),
      temporary_directory: folder,
      optimization: 'each part stored once',
      new_asset: newAssetOf(result),
      job_id: jobId,
      build_record_path: recordPath(result, folder),
      matrix_layout: matrixLayout,
      warnings,
    },
    lines: [
      `Assembled ${count(totalNodes, 'node')}, with the matrices read as ${matrixLayout}`,
      ...assemblies.flatMap(({ rootSource, parts, placements, glb }) => [
        `${rootSource}: ${count(parts, 'part')}, ${count(placements, 'placement')}, ${formatSize(glb.size)}`,
        `  ${pathInside(folder, glb.name)}`,
      ]),
      ...closingLines(result, folder),
    ],
  };
}
