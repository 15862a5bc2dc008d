import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import {
  AssignRoles,
  ConstraintParams,
  CreateRole,
  LoginProfile,
  Name,
  Operation,
  PutConstraint,
  UserParams,
} from '@vams/api';
import { ConstraintService, RoleService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Callers } from '../access/callers.js';
import { Caller, Needs, SignedIn } from '../access/declarations.js';
import { roleObject, userRoleObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { operation } from '../dialects/common.js';
import { fromPutConstraint, toLoginProfile } from '../dialects/permissions.js';
import { Answers } from '../openapi/answers.js';

@Controller()
export class PermissionsController {
  constructor(
    @Calling(RoleService) private readonly roles: RoleService,
    @Calling(ConstraintService) private readonly constraints: ConstraintService,
    private readonly callers: Callers,
  ) {}

  @Get('auth/loginProfile/:userId')
  @SignedIn()
  @Answers("Get the caller's own roles and rules", LoginProfile)
  profile(
    @Caller() permit: Permit,
    @Param({ schema: UserParams }) { userId }: UserParams,
  ): LoginProfile {
    if (userId === permit.actor.userId) return toLoginProfile(permit.actor, permit.rules);
    const reason = `The credential belongs to ${permit.actor.userId}, not to ${userId}`;
    throw permit.refusal(`user:${userId}`, 'OBJECT_FORBIDDEN', reason);
  }

  @Post('roles')
  @Needs('role', 'POST')
  @Answers('Create a role', Operation.extend({ roleName: Name }))
  async createRole(
    @Caller() permit: Permit,
    @Body({ schema: CreateRole }) { roleName, ...fields }: CreateRole,
  ): Promise<Operation & { roleName: string }> {
    permit.require(roleObject(roleName));
    await this.roles.createRole({ actor: permit.actor, role: { name: roleName, ...fields } });
    return { ...operation('create', 'Role created successfully'), roleName };
  }

  @Post('user-roles')
  @Needs('userRole', 'POST')
  @Answers('Give a user roles', Operation.extend(UserParams.shape))
  async assignRoles(
    @Caller() permit: Permit,
    @Body({ schema: AssignRoles }) { userId, roleName: roleNames }: AssignRoles,
  ): Promise<Operation & { userId: string }> {
    for (const roleName of roleNames) permit.require(userRoleObject(userId, roleName));
    await this.roles.assignRoles({ actor: permit.actor, userId, roleNames });
    this.callers.forget();
    return { ...operation('create', 'Roles assigned successfully'), userId };
  }

  @Post('auth/constraints/:constraintId')
  @Needs('api', 'POST')
  @Answers('Create or replace a constraint', Operation.extend(ConstraintParams.shape))
  async putConstraint(
    @Caller() { actor }: Permit,
    @Param({ schema: ConstraintParams }) { constraintId }: ConstraintParams,
    @Body({ schema: PutConstraint }) body: PutConstraint,
  ): Promise<Operation & ConstraintParams> {
    const constraint = fromPutConstraint(constraintId, body);
    await this.constraints.putConstraint({ actor, constraint });
    this.callers.forget();
    return { ...operation('save', 'Constraint saved successfully'), constraintId };
  }
}
