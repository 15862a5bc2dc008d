import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import {
  type BomAssemblySpec,
  fromWord,
  type JobOutput,
  MatrixLayout,
  toWord,
} from '@vams/contracts';
import { BlobStore, digest } from '@vams/platform';
import { Builder, toPlanOptions } from '../building/builder.js';
import type { Supply } from '../building/supply.js';
import { PartFinder } from '../parts/part-finder.js';
import type { JobContext, JobProduct } from '../running/job-context.js';
import { bomFileName } from './names.js';
import type { BomBuilt, BomHost, BomOrder } from './protocol.js';

const TASK = new URL('../../dist/bom-assembly/task.js', import.meta.url);

/** The worker's side of a BOM assembly. The BOM itself is read in the sandbox. */
@Injectable()
export class BomAssembly {
  constructor(
    private readonly finder: PartFinder,
    private readonly builder: Builder,
    private readonly blobs: BlobStore,
  ) {}

  async run(spec: BomAssemblySpec, context: JobContext): Promise<JobProduct> {
    const detect = spec.matrixLayout === MatrixLayout.UNSPECIFIED;
    const input: BomOrder = {
      databaseId: context.databaseId,
      options: toPlanOptions(spec.options),
      bom: spec.bom,
      encoding: spec.encoding,
      matrixLayout: detect ? undefined : toWord(MatrixLayout, spec.matrixLayout),
    };
    const prepare = (supply: Supply): Pick<BomHost, 'findSources'> => ({
      findSources: async (names) => {
        context.report({ phase: 'Finding parts', done: 0, total: names.length });
        const { resolution, places } = await this.finder.named(names, spec.options, context);
        supply.stock = resolution;
        const { assets, problems, warnings } = resolution;
        return { assets, places, problems, warnings };
      },
    });
    context.report({ phase: 'Reading the BOM', done: 0, total: 0 });
    const order = { task: TASK, input, prepare };
    const { built, result } = await this.builder.build<BomBuilt>(order, context);

    if (context.makesAsset) result.outputs.push(await this.#storeBom(spec, context));
    const bomAssembly = {
      matrixLayout: fromWord(MatrixLayout, built.matrixLayout),
      nodeCount: built.nodeCount,
      sourceCount: built.sourceCount,
      roots: built.models.map(({ name: output, placementCount, partCount }, index) => {
        return { ...built.roots[index]!, output, placementCount, partCount };
      }),
    };
    return {
      result: { ...result, bomAssembly },
      warnings: built.warnings,
      description: `BOM Assembly from ${spec.bomName}`,
    };
  }

  async #storeBom({ bom, bomName }: BomAssemblySpec, context: JobContext): Promise<JobOutput> {
    const key = `${context.outputFolder}/bom`;
    await this.blobs.put(key, { bytes: Readable.from([bom]), size: bom.length });
    const blob = { key, ...(await digest(Readable.from([bom]))) };
    return { name: bomFileName(bomName), contentType: 'application/json', blob };
  }
}
