import pLimit from 'p-limit';
import type { Context } from '../command.js';
import { amend, messageOf } from '../failure.js';
import { pathInside, saveVerified } from '../local/download.js';
import { modelsOf, newAssetOf } from './describe-result.js';
import type { ResultFolder } from './result-folder.js';
import type { SucceededJob } from './run-job.js';

const PARALLEL_DOWNLOADS = 5;

/** Makes the folder and has `write` fill it. If that fails, says that the job itself did not. */
export function fillFolder(
  planned: ResultFolder,
  { jobId, result }: SucceededJob,
  write: (path: string) => Promise<void>,
): Promise<string> {
  return planned.fill(write).catch((error: unknown) => {
    const sentence = `The job ${jobId} succeeded, and its results are on the server`;
    throw amend(error, sentence, { job_id: jobId, new_asset: newAssetOf(result) });
  });
}

/** Saves each GLB, and the build record. */
export async function saveBuild(
  job: SucceededJob,
  folder: string,
  { connect, terminal }: Context,
): Promise<void> {
  const { jobs } = connect();
  const record = job.result.outputs.filter(({ name }) => name === job.result.build!.record);
  const outputs = [...modelsOf(job.result), ...record];
  const total = outputs.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const onBytes = (bytes: number): void =>
    terminal.progress({ phase: 'Downloading', done: (done += bytes), total, unit: 'bytes' });
  for (const { name, sha256 } of outputs) {
    const path = pathInside(folder, name);
    await saveVerified(await jobs.downloadOutput(job, name), { path, sha256, onBytes });
  }
}

/**
 * Adds the file versions that went in, as `<assetId>/<path>`. One that cannot be had is no reason to
 * lose the result, so it is among the warnings that are returned.
 */
export async function saveInputs(
  job: SucceededJob,
  folder: string,
  { connect, terminal, signal }: Context,
): Promise<string[]> {
  const { files } = connect();
  const { inputs } = job.result;
  const owners = new Map(inputs.toReversed().map((input) => [input.assetId, input.databaseId]));
  const warnings: string[] = [];
  let done = 0;
  await pLimit(PARALLEL_DOWNLOADS).map(inputs, async (input) => {
    const { databaseId, assetId, key, versionId, sha256 } = input;
    // Two databases may each have an asset of one ID.
    const name = owners.get(assetId) === databaseId ? assetId : `${assetId}@${databaseId}`;
    try {
      const path = pathInside(pathInside(folder, name), key);
      await saveVerified(await files.download(input, key, { versionId }), { path, sha256 });
    } catch (error) {
      warnings.push(`${key} of the asset ${assetId} was not kept: ${messageOf(error)}`);
    }
    terminal.progress({ phase: 'Downloading the parts', done: ++done, total: inputs.length });
  });
  signal.throwIfAborted();
  for (const warning of warnings) terminal.warn(warning);
  return warnings;
}
