import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import {
  CreateRole,
  PageQuery,
  Role,
  RoleChanged,
  RoleList,
  RoleParams,
  UpdateRole,
} from '@vams/api';
import { RoleService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Callers } from '../access/callers.js';
import { Caller, Needs } from '../access/declarations.js';
import { roleObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { operation, toPageRequest } from '../dialects/common.js';
import { toRole, toRoleList } from '../dialects/roles.js';
import { Answers } from '../openapi/answers.js';

@Controller('roles')
export class RolesController {
  constructor(
    @Calling(RoleService) private readonly roles: RoleService,
    private readonly callers: Callers,
  ) {}

  @Get()
  @Needs('role', 'GET')
  @Answers('List roles', RoleList)
  async list(
    @Caller() permit: Permit,
    @Query({ schema: PageQuery }) query: PageQuery,
  ): Promise<RoleList> {
    const request = { filter: permit.readable('role'), page: toPageRequest(query) };
    return toRoleList(await this.roles.listRoles(request));
  }

  @Get(':roleName')
  @Needs('role', 'GET')
  @Answers('Get a role', Role)
  async get(
    @Caller() permit: Permit,
    @Param({ schema: RoleParams }) { roleName }: RoleParams,
  ): Promise<Role> {
    permit.require(roleObject(roleName));
    return toRole((await this.roles.getRole({ name: roleName })).role);
  }

  @Post()
  @Needs('role', 'POST')
  @Answers('Create a role', RoleChanged)
  async create(
    @Caller() permit: Permit,
    @Body({ schema: CreateRole }) { roleName, ...fields }: CreateRole,
  ): Promise<RoleChanged> {
    permit.require(roleObject(roleName));
    await this.roles.createRole({ actor: permit.actor, name: roleName, ...fields });
    return { ...operation('create', 'Role created successfully'), roleName };
  }

  @Put()
  @Needs('role', 'PUT')
  @Answers('Change a role', RoleChanged)
  async update(
    @Caller() permit: Permit,
    @Body({ schema: UpdateRole }) { roleName, ...changes }: UpdateRole,
  ): Promise<RoleChanged> {
    permit.require(roleObject(roleName));
    await this.roles.updateRole({ actor: permit.actor, name: roleName, ...changes });
    this.callers.forget();
    return { ...operation('update', 'Role updated successfully'), roleName };
  }

  @Delete(':roleName')
  @Needs('role', 'DELETE')
  @Answers('Delete a role, and take it from its holders', RoleChanged)
  async delete(
    @Caller() permit: Permit,
    @Param({ schema: RoleParams }) { roleName }: RoleParams,
  ): Promise<RoleChanged> {
    permit.require(roleObject(roleName));
    await this.roles.deleteRole({ actor: permit.actor, name: roleName });
    this.callers.forget();
    return { ...operation('delete', 'Role deleted successfully'), roleName };
  }
}
