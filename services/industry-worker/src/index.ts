import { Module } from '@nestjs/common';
import type { Service } from '@vams/platform';
import { BomAssembly } from './bom-assembly/bom-assembly.js';
import { Builder } from './building/builder.js';
import { CacheExpiry } from './conversions/cache-expiry.js';
import { PrismaClient } from './generated/client.js';
import { GlbCombine } from './glb-combine/glb-combine.js';
import { Jobs } from './jobs/jobs.js';
import { OutputExpiry } from './jobs/output-expiry.js';
import { Catalogue } from './parts/catalogue.js';
import { PartFinder } from './parts/part-finder.js';
import { IMPORT_PROVIDERS } from './plmxml-import/providers.js';
import { PREVIEW_PROVIDERS } from './previews/providers.js';
import { Builds } from './records/builds.js';
import { Rebuild } from './records/rebuild.js';
import { AssetPublisher } from './running/asset-publisher.js';
import { JobQueue } from './running/job-queue.js';
import { JobRunner } from './running/job-runner.js';
import { ModelJobs } from './running/model-jobs.js';
import { Worker } from './running/worker.js';
import { Sandbox } from './sandbox/sandbox.js';

@Module({
  providers: [
    AssetPublisher,
    BomAssembly,
    Builder,
    Builds,
    CacheExpiry,
    Catalogue,
    GlbCombine,
    ...IMPORT_PROVIDERS,
    JobQueue,
    JobRunner,
    Jobs,
    ModelJobs,
    OutputExpiry,
    PartFinder,
    ...PREVIEW_PROVIDERS,
    Rebuild,
    Sandbox,
    Worker,
  ],
})
class IndustryWorkerModule {}

export const industryWorker: Service = {
  name: 'industry-worker',
  module: IndustryWorkerModule,
  schema: 'jobs',
  migrations: new URL('../migrations', import.meta.url),
  createPrisma: (adapter) => new PrismaClient({ adapter }),
};
