import { Module } from '@nestjs/common';
import type { Service } from '@vams/platform';
import { Finisher } from './completion/finisher.js';
import { CompletionConsumer, StalledCompletions } from './completion/triggers.js';
import { Expiry } from './sessions/expiry.js';
import { Uploads } from './sessions/uploads.js';
import { PrismaClient } from './generated/client.js';

@Module({ providers: [CompletionConsumer, Expiry, Finisher, StalledCompletions, Uploads] })
class UploadsModule {}

export const uploads: Service = {
  name: 'uploads',
  module: UploadsModule,
  schema: 'uploads',
  migrations: new URL('../migrations', import.meta.url),
  createPrisma: (adapter) => new PrismaClient({ adapter }),
};
