import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import {
  type AssetFile,
  type BomAssemblySpec,
  fromWord,
  type JobInput,
  type JobOutput,
  MatrixLayout,
  toWord,
} from '@vams/contracts';
import { BlobStore, digest } from '@vams/platform';
import { type Finding, PartFinder } from '../parts/part-finder.js';
import { findFile, Staging } from '../parts/staging.js';
import type { JobContext, JobProduct } from '../running/job-context.js';
import { JobFailure } from '../running/job-failure.js';
import { Sandbox } from '../sandbox/sandbox.js';
import { bomFileName } from './names.js';
import type { Sources, TaskHost, TaskInput, TaskOutput, TaskSuccess } from './protocol.js';

const TASK = new URL('../../dist/bom-assembly/task.js', import.meta.url);

/** The worker's side of a BOM assembly: it finds and fetches parts, and stores the results. */
@Injectable()
export class BomAssembly {
  constructor(
    private readonly finder: PartFinder,
    private readonly sandbox: Sandbox,
    private readonly blobs: BlobStore,
  ) {}

  async run(spec: BomAssemblySpec, context: JobContext): Promise<JobProduct> {
    await using scratch = await this.sandbox.scratch();
    const staging = new Staging(this.blobs, scratch.path, context.signal);
    const detect = spec.matrixLayout === MatrixLayout.UNSPECIFIED;
    const input: TaskInput = {
      bom: spec.bom,
      encoding: spec.encoding,
      matrixLayout: detect ? undefined : toWord(MatrixLayout, spec.matrixLayout),
      allowMissing: spec.allowMissing,
      folder: scratch.path,
    };
    context.report({ phase: 'Reading the BOM', done: 0, total: 0 });
    const host = this.#host(spec, context, staging);
    const output = await this.sandbox.run<TaskInput, TaskOutput>(TASK, input, host, context.signal);
    if ('problems' in output) throw new JobFailure(output.code, output.problems);

    const outputs = await this.#storeModels(output.roots, context);
    if (context.makesAsset) outputs.push(await this.#storeBom(spec, context));
    const bomAssembly = {
      matrixLayout: fromWord(MatrixLayout, output.matrixLayout),
      nodeCount: output.nodeCount,
      sourceCount: output.sourceCount,
      roots: output.roots.map(({ root }) => root),
    };
    return {
      result: { outputs, inputs: toInputs(context.databaseId, staging.used), bomAssembly },
      warnings: output.warnings,
      description: `BOM Assembly from ${spec.bomName}`,
    };
  }

  #host({ allowMissing }: BomAssemblySpec, context: JobContext, staging: Staging): TaskHost {
    let findings = new Map<string, Finding>();
    return {
      findSources: async (names) => {
        context.report({ phase: 'Finding parts', done: 0, total: names.length });
        findings = await this.finder.find(names, context);
        return toSources(findings, allowMissing);
      },
      fetchFile: async (source, path) => {
        const finding = findings.get(source);
        const file = finding?.kind === 'found' ? findFile(finding.files, path) : undefined;
        return file && staging.stage(file);
      },
      report: (progress) => context.report(progress),
    };
  }

  async #storeModels(roots: TaskSuccess['roots'], context: JobContext): Promise<JobOutput[]> {
    const outputs: JobOutput[] = [];
    for (const [index, { root, file }] of roots.entries()) {
      context.report({ phase: 'Storing the result', done: index, total: roots.length });
      const { localPath, size, sha256 } = file;
      const key = `${context.outputFolder}/${index}`;
      const bytes = createReadStream(localPath, { highWaterMark: 2 ** 20, signal: context.signal });
      await this.blobs.put(key, { bytes, size });
      const blob = { key, size, sha256 };
      outputs.push({ name: root.output, contentType: 'model/gltf-binary', blob });
    }
    return outputs;
  }

  async #storeBom({ bom, bomName }: BomAssemblySpec, context: JobContext): Promise<JobOutput> {
    const key = `${context.outputFolder}/bom`;
    await this.blobs.put(key, { bytes: Readable.from([bom]), size: bom.length });
    const blob = { key, ...(await digest(Readable.from([bom]))) };
    return { name: bomFileName(bomName), contentType: 'application/json', blob };
  }
}

function toSources(findings: Map<string, Finding>, allowMissing: boolean): Sources {
  const sources: Sources = { models: new Map(), problems: [], warnings: [] };
  for (const [name, finding] of findings) {
    if (finding.kind === 'found') sources.models.set(name, finding.models);
    else if (finding.kind === 'missing' && allowMissing) sources.warnings.push(finding.reason);
    else sources.problems.push(finding.reason);
  }
  return sources;
}

function toInputs(databaseId: string, files: Iterable<AssetFile>): JobInput[] {
  const place = ({ assetId, path }: AssetFile): string => assetId + path;
  return [...files]
    .toSorted((a, b) => (place(a) < place(b) ? -1 : 1))
    .map(({ assetId, path, versionId, blob }) => ({
      asset: { databaseId, assetId },
      path,
      versionId,
      sha256: blob.sha256,
    }));
}
