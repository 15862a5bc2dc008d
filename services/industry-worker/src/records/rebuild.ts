import { Injectable } from '@nestjs/common';
import { ENGINE_VERSION } from '@vams/assembly';
import type { RebuildSpec } from '@vams/contracts';
import { CONVERTER_VERSION, isConvertible } from '@vams/convert';
import { type Build, Builder } from '../building/builder.js';
import type { BuildRecord, PlannedAsset, PlannedNode } from '../building/plan.js';
import { Catalogue } from '../parts/catalogue.js';
import { PartFinder } from '../parts/part-finder.js';
import type { JobContext, JobProduct } from '../running/job-context.js';
import { JobFailure } from '../running/job-failure.js';
import { readRecord } from './read-record.js';
import { findObstacles, survey } from './survey.js';

/** Builds a model again from its record. */
@Injectable()
export class Rebuild {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly finder: PartFinder,
    private readonly builder: Builder,
  ) {}

  async run(spec: RebuildSpec, context: JobContext): Promise<JobProduct> {
    context.report({ phase: 'Finding parts', done: 0, total: 0 });
    const record = readRecord(spec.record);
    const { built, result } = spec.latest
      ? await this.#fromLatest(record, context)
      : await this.#asRecorded(record, context);
    const description = `Rebuild of ${record.outputs[0]!.name}`;
    return { result, warnings: built.warnings, description };
  }

  /** The nodes of a BOM, or a tree's root, stay. All below them is read anew. */
  async #fromLatest(record: BuildRecord, context: JobContext): Promise<Build> {
    const assetOf = ({ asset = -1 }: PlannedNode): PlannedAsset | undefined => record.assets[asset];
    const placed = new Set(record.nodes.map(assetOf));
    const wanted = record.assets.filter((asset) => placed.has(asset));
    const { resolution, places } = await this.finder.again(wanted, record.options, context);
    const nodes = record.nodes.map((node) => ({ ...node, asset: places.get(assetOf(node)!) }));
    const plan = { ...record, nodes, assets: resolution.assets };
    return this.builder.buildPlan(plan, resolution, context);
  }

  /** From the recorded versions, and held to the recorded hashes. */
  async #asRecorded(record: BuildRecord, context: JobContext): Promise<Build> {
    const found = await survey(record, this.catalogue, context.policy.filter('asset', 'GET'));
    await this.finder.auditRefusals(found.withheld, context);
    const obstacles = findObstacles(found);
    if (obstacles.length > 0) throw new JobFailure('VERSIONS_UNAVAILABLE', obstacles);

    // Under their paths of the time, by which the models name one another.
    const files = found.assets.map(({ recorded: { assetId }, files: own }) =>
      own.map(({ key: path, versionId, now }) => ({ assetId, path, versionId, blob: now!.blob })),
    );
    const stock = { files, problems: [], warnings: [] };
    const { built, result } = await this.builder.buildPlan(record, stock, context);

    const differences = record.outputs.flatMap(({ name, sha256 }, index) => {
      const made = built.models[index]!.file.sha256;
      return made === sha256 ? [] : `${name} has the SHA-256 ${made}, not the recorded ${sha256}`;
    });
    if (differences.length > 0) {
      throw new JobFailure('NOT_REPRODUCED', [...differences, ...explain(record)]);
    }
    return { built, result };
  }
}

function explain({ engineVersion, converterVersion, assets }: BuildRecord): string[] {
  const causes: string[] = [];
  if (engineVersion !== ENGINE_VERSION) {
    causes.push(`It was assembled by engine ${engineVersion}, and this is ${ENGINE_VERSION}`);
  }
  const converts = assets.some(({ models }) => models.some(isConvertible));
  if (converts && converterVersion !== CONVERTER_VERSION) {
    causes.push(
      `Its parts went through converter ${converterVersion}, and this is ${CONVERTER_VERSION}`,
    );
  }
  if (causes.length > 0) return causes;
  return [
    'The files, engine and converter are as recorded, so the record seems to have been edited',
  ];
}
