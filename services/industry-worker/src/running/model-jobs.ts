import { Injectable } from '@nestjs/common';
import type { JobSpec } from '@vams/contracts';
import { BomAssembly } from '../bom-assembly/bom-assembly.js';
import type { JobContext, JobProduct } from './job-context.js';

/** The jobs that make a model. */
@Injectable()
export class ModelJobs {
  constructor(private readonly bomAssembly: BomAssembly) {}

  run(spec: JobSpec, context: JobContext): Promise<JobProduct> {
    if (spec.bomAssembly) return this.bomAssembly.run(spec.bomAssembly, context);
    throw new Error('This worker does not know the type of the job');
  }
}
