import { MAX_BOM_BYTES } from '@vams/api';
import type * as wire from '@vams/api';
import {
  type BomAssemblySummary,
  fromWord,
  type Job,
  type JobResult,
  type JobSpec,
  JobStatus,
  MatrixLayout,
  toWord,
} from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { fromBuildOptions } from './builds.js';
import { fromSubmitPlmXmlImport, toPlmXmlImportResult } from './plmxml.js';

/** `readRecord` fetches the build record that a rebuild names. */
export async function fromSubmitJob(
  body: wire.SubmitJob,
  readRecord: (source: wire.BuildSource) => Promise<Buffer>,
): Promise<JobSpec> {
  if (body.type === 'plmxml-import') return { plmxmlImport: fromSubmitPlmXmlImport(body) };
  if (body.type === 'preview') return { preview: { assetId: body.assetId, path: body.key } };
  const newAssetName = body.assetCreateName;
  if (body.type === 'rebuild') {
    const rebuild = { record: await readRecord(body.from), latest: body.latest };
    return { newAssetName, updatedAssetId: body.updateAssetId, rebuild };
  }
  if (body.type === 'glb-combine') {
    return { newAssetName, glbCombine: { assetId: body.assetId, options: fromBuildOptions(body) } };
  }
  const { bom, bomFile } = body;
  const bytes = bomFile ? Buffer.from(bomFile.base64, 'base64') : toJsonBytes(bom);
  if (bytes.length > MAX_BOM_BYTES) {
    const message = `The BOM has ${bytes.length} bytes; the limit is ${MAX_BOM_BYTES}`;
    throw new VamsError('tooLarge', 'BOM_TOO_LARGE', message);
  }
  return {
    newAssetName,
    bomAssembly: {
      bom: bytes,
      bomName: bomFile?.name ?? 'bom.json',
      encoding: bomFile?.encoding,
      matrixLayout: fromWord(MatrixLayout, body.matrixLayout ?? 'unspecified'),
      options: fromBuildOptions(body),
    },
  };
}

/** `assetName` is that of the asset which the request names, if it names one. */
export function titleOf(body: wire.SubmitJob, assetName?: string): string {
  if (body.type === 'plmxml-import') {
    return `${body.dryRun ? 'Dry run of' : 'Import'} ${body.exportName ?? 'a PLM XML export'}`;
  }
  if (body.type === 'preview') return `Preview ${body.key ? `${body.key} of ` : ''}${assetName}`;
  if (body.type === 'glb-combine') return `Combine ${assetName}`;
  if (body.type === 'rebuild') return `Rebuild ${assetName ?? body.assetCreateName ?? 'a model'}`;
  return `Assemble ${body.assetCreateName ?? body.bomFile?.name ?? 'a BOM'}`;
}

function toJsonBytes(bom: unknown): Buffer {
  try {
    return Buffer.from(JSON.stringify(bom));
  } catch (cause) {
    throw new VamsError('invalid', 'INVALID_REQUEST', 'bom is nested too deeply', { cause });
  }
}

export function toJobSummary(job: Job): wire.JobSummary {
  return {
    jobId: job.id,
    databaseId: job.databaseId,
    type: job.type,
    title: job.title,
    status: toWord(JobStatus, job.status),
    submittedBy: job.submittedBy,
    attempts: job.attempts,
    totalProblems: job.problemCount,
    progress: job.progress,
    error: job.error,
    createdAt: job.createdAt.toISOString(),
    startedAt: job.startedAt?.toISOString(),
    finishedAt: job.finishedAt?.toISOString(),
  };
}

export function toJob(job: Job): wire.Job {
  const { warnings, result } = job;
  return { ...toJobSummary(job), warnings, result: result && toResult(result, job) };
}

function toResult(result: JobResult, { databaseId, outputsExpireAt }: Job): wire.JobResult {
  const { outputs, inputs, asset: holder, bomAssembly, glbCombine, build, plmxmlImport } = result;
  return {
    outputs: outputs.map(({ blob: { size, sha256 }, ...named }) => ({ ...named, size, sha256 })),
    outputsExpireAt: outputsExpireAt?.toISOString(),
    inputs: inputs.map(({ asset, path, ...version }) => ({ ...asset, key: path, ...version })),
    asset: holder && { databaseId, assetId: holder.assetId, assetName: holder.name },
    bomAssembly: bomAssembly && toBomSummary(bomAssembly),
    glbCombine: glbCombine && {
      rootAssetName: glbCombine.rootName,
      links: glbCombine.linkCount,
      placements: glbCombine.placementCount,
      parts: glbCombine.partCount,
    },
    build: build && {
      record: build.record,
      assets: build.assetCount,
      models: build.modelCount,
      converted: build.convertedCount,
      cached: build.cachedCount,
    },
    plmxmlImport: plmxmlImport && toPlmXmlImportResult(plmxmlImport),
    preview: result.preview && {
      assetId: result.preview.assetId,
      files: result.preview.fileCount,
      cached: result.preview.cachedCount,
    },
  };
}

function toBomSummary(summary: BomAssemblySummary): wire.JobResult['bomAssembly'] {
  return {
    matrixLayout: toWord(MatrixLayout, summary.matrixLayout),
    totalNodes: summary.nodeCount,
    totalSources: summary.sourceCount,
    assemblies: summary.roots.map((root) => ({
      rootNodeId: root.nodeId,
      rootSource: root.source,
      output: root.output,
      placements: root.placementCount,
      parts: root.partCount,
    })),
  };
}
