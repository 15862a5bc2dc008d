import { Injectable } from '@nestjs/common';
import {
  type BuildOptions,
  type JobOutput,
  type JobResult,
  MeshUnit,
  toWord,
  UpAxis,
} from '@vams/contracts';
import { CONVERTER_VERSION } from '@vams/convert';
import { BlobStore } from '@vams/platform';
import { ConversionCache } from '../conversions/conversion-cache.js';
import { type StagedFile, Staging } from '../parts/staging.js';
import type { JobContext } from '../running/job-context.js';
import { JobFailure } from '../running/job-failure.js';
import { Sandbox } from '../sandbox/sandbox.js';
import { type Plan, type PlanOptions, RECORD_NAME } from './plan.js';
import type { BuildFailure, Built, Findings } from './protocol.js';
import { type Stock, Supply } from './supply.js';

const PLAN_TASK = new URL('../../dist/building/task.js', import.meta.url);

interface Order {
  /** A module that ends by calling `build`. */
  task: URL;
  input: object;
  /** Sets the supply's stock, at once or in a call that it adds to those the task can make. */
  prepare(supply: Supply): object | undefined;
}

export interface Build<Output = Built> {
  built: Output;
  result: JobResult;
}

/** Runs a build in the sandbox, and stores what it makes. */
@Injectable()
export class Builder {
  constructor(
    private readonly sandbox: Sandbox,
    private readonly blobs: BlobStore,
  ) {}

  buildPlan(
    plan: Plan,
    { files, problems, warnings }: Pick<Stock, 'files'> & Findings,
    context: JobContext,
  ): Promise<Build> {
    const prepare = (supply: Supply): undefined => {
      supply.stock = { assets: plan.assets, files };
    };
    return this.build({ task: PLAN_TASK, input: { plan, problems, warnings }, prepare }, context);
  }

  async build<Output extends Built>(order: Order, context: JobContext): Promise<Build<Output>> {
    const { signal } = context;
    await using scratch = await this.sandbox.scratch();
    const staging = new Staging(this.blobs, scratch.path, signal);
    const cache = new ConversionCache(this.blobs, staging, signal);
    const supply = new Supply(staging, cache, (progress) => context.report(progress));
    const built = await this.sandbox.run<object, Output | BuildFailure>(
      order.task,
      { ...order.input, folder: scratch.path, converterVersion: CONVERTER_VERSION },
      { ...supply.host(), ...order.prepare(supply) },
      signal,
    );
    if ('problems' in built) throw new JobFailure(built.code, built.problems);

    const outputs: JobOutput[] = [];
    const store = async (key: string, file: StagedFile): Promise<JobOutput['blob']> => {
      await this.blobs.putFile(key, file.localPath, signal);
      return { key, size: file.size, sha256: file.sha256 };
    };
    for (const [done, { name, file }] of built.models.entries()) {
      context.report({ phase: 'Storing the result', done, total: built.models.length });
      const blob = await store(`${context.outputFolder}/${done}`, file);
      outputs.push({ name, contentType: 'model/gltf-binary', blob });
    }
    // Outside the job's folder, which expires, and under its hash, so that a repeat adds nothing.
    const blob = await store(`builds/${built.record.sha256}`, built.record);
    outputs.push({ name: RECORD_NAME, contentType: 'application/json', blob });
    return { built, result: { outputs, inputs: supply.inputs(), build: supply.summary() } };
  }
}

export function toPlanOptions(options: BuildOptions): PlanOptions {
  return {
    allowMissing: options.allowMissing,
    onlyPrimaryFiles: options.onlyPrimaryFiles,
    meshUnit: toWord(MeshUnit, options.meshUnit),
    upAxis: toWord(UpAxis, options.upAxis),
  };
}
