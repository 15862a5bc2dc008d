import { Module } from '@nestjs/common';
import type { Service } from '@vams/platform';
import { AuditLog } from './audit-log.js';
import { Anchor } from './chain/anchor.js';
import { ChainReader } from './chain/chain-reader.js';
import { Forwarder } from './chain/forwarder.js';
import { OwnLinks } from './chain/own-links.js';
import { Retention } from './chain/retention.js';
import { Signer } from './chain/signer.js';
import { AuditRecorder } from './events/audit-recorder.js';
import { Search } from './events/search.js';
import { PrismaClient } from './generated/client.js';
import { AuditSettings } from './settings.js';

@Module({
  providers: [
    Anchor,
    AuditLog,
    AuditRecorder,
    AuditSettings,
    ChainReader,
    Forwarder,
    OwnLinks,
    Retention,
    Search,
    Signer,
  ],
})
class AuditModule {}

export const audit: Service = {
  name: 'audit',
  module: AuditModule,
  schema: 'audit',
  migrations: new URL('../migrations', import.meta.url),
  createPrisma: (adapter) => new PrismaClient({ adapter }),
};
