import { Injectable } from '@nestjs/common';
import type { GlbCombineSpec } from '@vams/contracts';
import { Builder, toPlanOptions } from '../building/builder.js';
import { safe } from '../building/names.js';
import type { Plan } from '../building/plan.js';
import { PartFinder } from '../parts/part-finder.js';
import type { JobContext, JobProduct } from '../running/job-context.js';

/** Makes one GLB of an asset and all that is linked below it. */
@Injectable()
export class GlbCombine {
  constructor(
    private readonly finder: PartFinder,
    private readonly builder: Builder,
  ) {}

  async run({ assetId, options }: GlbCombineSpec, context: JobContext): Promise<JobProduct> {
    const { databaseId } = context;
    context.report({ phase: 'Finding parts', done: 0, total: 0 });
    const resolution = await this.finder.below({ databaseId, assetId }, options, context);
    const { assets } = resolution;
    const { name } = assets[0]!;
    const plan: Plan = {
      databaseId,
      options: toPlanOptions(options),
      outputs: [{ name: `${safe(name)}__COMBINED.glb`, node: 0 }],
      nodes: [{ name, asset: 0, extras: { databaseId, assetId } }],
      assets,
    };
    const { built, result } = await this.builder.buildPlan(plan, resolution, context);

    const { placementCount, partCount } = built.models[0]!;
    const linkCount = assets.reduce((sum, { links }) => sum + links.length, 0);
    return {
      result: { ...result, glbCombine: { rootName: name, linkCount, placementCount, partCount } },
      warnings: built.warnings,
      description: `${name} COMBINED GLB ASSET`,
    };
  }
}
