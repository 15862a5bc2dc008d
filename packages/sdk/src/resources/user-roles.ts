import type {
  AssignRoles,
  RemoveRoles,
  UserRoles as RolesOfUser,
  UserRolesChanged,
  UserRolesList,
  UserRolesQuery,
} from '@vams/api';
import { paginate } from '../pages.js';
import { Resource } from './resource.js';

export class UserRoles extends Resource {
  async list(query: UserRolesQuery = {}): Promise<UserRolesList['message']> {
    return (await this.http.json<UserRolesList>('GET', '/user-roles', { query })).message;
  }

  all(query: UserRolesQuery = {}): AsyncGenerator<RolesOfUser> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }

  add(body: AssignRoles): Promise<UserRolesChanged> {
    return this.http.json('POST', '/user-roles', { body });
  }

  replace(body: AssignRoles): Promise<UserRolesChanged> {
    return this.http.json('PUT', '/user-roles', { body });
  }

  /** The roles that are named, or else all. */
  remove(body: RemoveRoles): Promise<UserRolesChanged> {
    return this.http.json('DELETE', '/user-roles', { body, idempotent: false });
  }
}
