import { Module } from '@nestjs/common';
import type { Service } from '@vams/platform';
import { Bundles } from './bundles/bundles.js';
import { BundleExpiry } from './bundles/expiry.js';
import { Completion } from './completion/completion.js';
import { Finisher } from './completion/finisher.js';
import { CompletionConsumer, StalledCompletions } from './completion/triggers.js';
import { Expiry } from './sessions/expiry.js';
import { Targets } from './sessions/targets.js';
import { Uploads } from './sessions/uploads.js';
import { PrismaClient } from './generated/client.js';

@Module({
  providers: [
    BundleExpiry,
    Bundles,
    Completion,
    CompletionConsumer,
    Expiry,
    Finisher,
    StalledCompletions,
    Targets,
    Uploads,
  ],
})
class UploadsModule {}

export const uploads: Service = {
  name: 'uploads',
  module: UploadsModule,
  schema: 'uploads',
  migrations: new URL('../migrations', import.meta.url),
  createPrisma: (adapter) => new PrismaClient({ adapter }),
};
