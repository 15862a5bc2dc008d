import { Module } from '@nestjs/common';
import { ApiKeys } from './api-keys/api-keys.js';
import { Constraints } from './constraints/constraints.js';
import { Roles } from './roles/roles.js';
import { UserRoles } from './roles/user-roles.js';

@Module({ providers: [ApiKeys, Constraints, Roles, UserRoles] })
export class PermissionsModule {}
