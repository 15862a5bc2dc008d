import { Module } from '@nestjs/common';
import type { Service } from '@vams/platform';
import { AuditLog } from './events/audit-log.js';
import { AuditRecorder } from './events/audit-recorder.js';
import { PrismaClient } from './generated/client.js';

@Module({ providers: [AuditLog, AuditRecorder] })
class AuditModule {}

export const audit: Service = {
  name: 'audit',
  module: AuditModule,
  schema: 'audit',
  migrations: new URL('../migrations', import.meta.url),
  createPrisma: (adapter) => new PrismaClient({ adapter }),
};
