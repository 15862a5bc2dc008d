import { Module } from '@nestjs/common';
import type { Service } from '@vams/platform';
import { AccessResolver } from './access/access-resolver.js';
import { FirstStart } from './first-start/first-start.js';
import { PermissionsModule } from './permissions-module.js';
import { PrismaClient } from './generated/client.js';

@Module({ imports: [PermissionsModule], providers: [AccessResolver, FirstStart] })
class AuthModule {}

export const auth: Service = {
  name: 'auth',
  module: AuthModule,
  schema: 'auth',
  migrations: new URL('../migrations', import.meta.url),
  createPrisma: (adapter) => new PrismaClient({ adapter }),
};
