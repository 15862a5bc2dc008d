import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import {
  AssignRoles,
  RemoveRoles,
  UserRolesChanged,
  UserRolesList,
  UserRolesQuery,
} from '@vams/api';
import { UserRoleService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import type { Action } from '@vams/policy';
import { Callers } from '../access/callers.js';
import { Caller, Needs } from '../access/declarations.js';
import { userRoleObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { operation, toPageRequest } from '../dialects/common.js';
import { toUserRolesList } from '../dialects/roles.js';
import { Answers } from '../openapi/answers.js';

/** An assignment that the caller can neither see nor remove is left alone, and never mentioned. */
@Controller('user-roles')
export class UserRolesController {
  constructor(
    @Calling(UserRoleService) private readonly userRoles: UserRoleService,
    private readonly callers: Callers,
  ) {}

  @Get()
  @Needs('userRole', 'GET')
  @Answers('List users with their roles', UserRolesList)
  async list(
    @Caller() permit: Permit,
    @Query({ schema: UserRolesQuery }) { userId, roleName, ...query }: UserRolesQuery,
  ): Promise<UserRolesList> {
    const filter = permit.readable('userRole');
    const request = { filter, userId, roleName, page: toPageRequest(query) };
    return toUserRolesList(await this.userRoles.listUserRoles(request));
  }

  @Post()
  @Needs('userRole', 'POST')
  @Answers('Give a user more roles', UserRolesChanged)
  async add(
    @Caller() permit: Permit,
    @Body({ schema: AssignRoles }) { userId, roleName: roleNames }: AssignRoles,
  ): Promise<UserRolesChanged> {
    requireEach(permit, 'POST', userId, roleNames);
    await this.userRoles.assignRoles({ actor: permit.actor, userId, roleNames });
    this.callers.forget();
    return { ...operation('create', 'Roles assigned successfully'), userId };
  }

  @Put()
  @Needs('userRole', 'PUT')
  @Answers("Replace a user's roles", UserRolesChanged)
  async replace(
    @Caller() permit: Permit,
    @Body({ schema: AssignRoles }) { userId, roleName: roleNames }: AssignRoles,
  ): Promise<UserRolesChanged> {
    const held = await this.#visibleRoles(permit, userId);
    const added = roleNames.filter((name) => !held.includes(name));
    const removed = held.filter((name) => !roleNames.includes(name));
    const changed = [...added, ...removed];
    requireEach(permit, 'PUT', userId, changed.length > 0 ? changed : roleNames);
    // Or else this route would be a way round a deny on the other two.
    requireEach(permit, 'POST', userId, added);
    requireEach(permit, 'DELETE', userId, removed);
    const removable = permit.filter('userRole', 'DELETE');
    await this.userRoles.replaceRoles({ actor: permit.actor, userId, roleNames, removable });
    this.callers.forget();
    return { ...operation('update', 'Roles replaced successfully'), userId };
  }

  @Delete()
  @Needs('userRole', 'DELETE')
  @Answers('Take some or all of their roles from a user', UserRolesChanged)
  async remove(
    @Caller() permit: Permit,
    @Body({ schema: RemoveRoles }) { userId, roleName }: RemoveRoles,
  ): Promise<UserRolesChanged> {
    const targets = roleName ?? (await this.#visibleRoles(permit, userId));
    // With none in sight, it takes a right on the user whatever the role.
    requireEach(permit, 'DELETE', userId, targets.length > 0 ? targets : ['']);
    const removable = permit.filter('userRole', 'DELETE');
    const request = { actor: permit.actor, userId, roleNames: roleName ?? [], removable };
    await this.userRoles.removeRoles(request);
    this.callers.forget();
    return { ...operation('delete', 'Roles removed successfully'), userId };
  }

  async #visibleRoles(permit: Permit, userId: string): Promise<string[]> {
    const request = { filter: permit.readable('userRole'), userId, page: { size: 1 } };
    return (await this.userRoles.listUserRoles(request)).users[0]?.roleNames ?? [];
  }
}

function requireEach(permit: Permit, action: Action, userId: string, roleNames: string[]): void {
  for (const roleName of roleNames) permit.require(userRoleObject(userId, roleName), action);
}
