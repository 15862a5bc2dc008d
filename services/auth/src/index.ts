import { Module } from '@nestjs/common';
import type { Service } from '@vams/platform';
import { AccessResolver } from './access/access-resolver.js';
import { ApiKeys } from './api-keys/api-keys.js';
import { Constraints } from './constraints/constraints.js';
import { FirstStart } from './first-start/first-start.js';
import { Roles } from './roles/roles.js';
import { PrismaClient } from './generated/client.js';

@Module({ providers: [AccessResolver, ApiKeys, Constraints, FirstStart, Roles] })
class AuthModule {}

export const auth: Service = {
  name: 'auth',
  module: AuthModule,
  schema: 'auth',
  migrations: new URL('../migrations', import.meta.url),
  createPrisma: (adapter) => new PrismaClient({ adapter }),
};
