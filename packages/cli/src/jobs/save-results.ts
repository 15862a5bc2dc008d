import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { JobResult } from '@vams/sdk';
import pLimit from 'p-limit';
import type { Context } from '../command.js';
import { messageOf } from '../failure.js';
import { pathInside, saveVerified } from '../local/download.js';
import type { SucceededJob } from './run-job.js';

const PARALLEL_DOWNLOADS = 5;

export async function saveOutputs(
  job: SucceededJob,
  outputs: JobResult['outputs'],
  folder: string,
  { connect, terminal }: Context,
): Promise<void> {
  const { jobs } = connect();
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
 * Adds `job.json`, and the file versions that went in as `<assetId>/<path>`. One that cannot be had
 * is no reason to lose the result, so it is among the warnings that are returned.
 */
export async function saveDebuggingFiles(
  job: SucceededJob,
  folder: string,
  { connect, terminal, signal }: Context,
): Promise<string[]> {
  await writeFile(join(folder, 'job.json'), `${JSON.stringify(job, null, 2)}\n`);
  const { files } = connect();
  const { inputs } = job.result;
  const warnings: string[] = [];
  let done = 0;
  await pLimit(PARALLEL_DOWNLOADS).map(inputs, async (input) => {
    const { assetId, key, versionId, sha256 } = input;
    try {
      const path = pathInside(pathInside(folder, assetId), key);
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
