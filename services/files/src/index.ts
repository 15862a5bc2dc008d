import { Module } from '@nestjs/common';
import type { Service } from '@vams/platform';
import { Assets } from './assets/assets.js';
import { BlobCollector } from './blobs/blob-collector.js';
import { Databases } from './databases/databases.js';
import { Files } from './files/files.js';
import { PrismaClient } from './generated/client.js';

@Module({ providers: [Assets, BlobCollector, Databases, Files] })
class FilesModule {}

export const files: Service = {
  name: 'files',
  module: FilesModule,
  schema: 'catalogue',
  migrations: new URL('../migrations', import.meta.url),
  createPrisma: (adapter) => new PrismaClient({ adapter }),
};
