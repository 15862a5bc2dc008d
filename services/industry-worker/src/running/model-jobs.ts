import { Injectable } from '@nestjs/common';
import type { JobSpec } from '@vams/contracts';
import { BomAssembly } from '../bom-assembly/bom-assembly.js';
import { GlbCombine } from '../glb-combine/glb-combine.js';
import { Rebuild } from '../records/rebuild.js';
import type { JobContext, JobProduct } from './job-context.js';

/** The jobs that make a model. */
@Injectable()
export class ModelJobs {
  constructor(
    private readonly bomAssembly: BomAssembly,
    private readonly glbCombine: GlbCombine,
    private readonly rebuild: Rebuild,
  ) {}

  run(spec: JobSpec, context: JobContext): Promise<JobProduct> {
    if (spec.bomAssembly) return this.bomAssembly.run(spec.bomAssembly, context);
    if (spec.glbCombine) return this.glbCombine.run(spec.glbCombine, context);
    if (spec.rebuild) return this.rebuild.run(spec.rebuild, context);
    throw new Error('This worker does not know the type of the job');
  }
}
