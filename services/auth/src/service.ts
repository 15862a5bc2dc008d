import { Module } from '@nestjs/common';
import type { Service } from '@vams/platform';
import { PrismaClient } from './generated/client.js';
import { PermissionsModule } from './permissions-module.js';
import { SignInModule } from './sign-in-module.js';

@Module({ imports: [PermissionsModule, SignInModule] })
class AuthModule {}

export const auth: Service = {
  name: 'auth',
  module: AuthModule,
  schema: 'auth',
  migrations: new URL('../migrations', import.meta.url),
  createPrisma: (adapter) => new PrismaClient({ adapter }),
};
