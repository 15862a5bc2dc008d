import { Module } from '@nestjs/common';
import type { Service } from '@vams/platform';
import { BlobCollector } from './blobs/blob-collector.js';
import { PrismaClient } from './generated/client.js';
import { AssetsModule } from './assets/module.js';
import { DatabasesModule } from './databases/module.js';
import { ExportModule } from './export/module.js';
import { FilesModule } from './files/module.js';
import { ImportsModule } from './imports/module.js';
import { LinksModule } from './links/module.js';
import { MetadataModule } from './metadata/module.js';
import { Previews } from './previews/previews.js';
import { Publishing } from './publishing/publishing.js';
import { SearchModule } from './search/module.js';
import { TagsModule } from './tags/module.js';
import { VersionsModule } from './versions/module.js';

@Module({
  imports: [
    AssetsModule,
    DatabasesModule,
    ExportModule,
    FilesModule,
    ImportsModule,
    LinksModule,
    MetadataModule,
    SearchModule,
    TagsModule,
    VersionsModule,
  ],
  providers: [BlobCollector, Previews, Publishing],
})
class CatalogueModule {}

export const files: Service = {
  name: 'files',
  module: CatalogueModule,
  schema: 'catalogue',
  migrations: new URL('../migrations', import.meta.url),
  createPrisma: (adapter) => new PrismaClient({ adapter }),
};
