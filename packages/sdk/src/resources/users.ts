import type {
  CreateUser,
  PageQuery,
  PasswordIssued,
  UpdateUser,
  User,
  UserChanged,
  UserList,
} from '@vams/api';
import { paginate } from '../pages.js';
import { segment } from '../paths.js';
import { Resource } from './resource.js';

const PATH = '/user/cognito';

/** The built-in directory, or the Cognito pool where the server has one. */
export class Users extends Resource {
  list(query: PageQuery = {}): Promise<UserList> {
    return this.http.json('GET', PATH, { query });
  }

  all(query: PageQuery = {}): AsyncGenerator<User> {
    return paginate(query, this.list.bind(this), (page) => page.users);
  }

  create(body: CreateUser): Promise<PasswordIssued> {
    return this.http.json('POST', PATH, { body });
  }

  async update(userId: string, body: UpdateUser): Promise<UserChanged> {
    return this.http.json('PUT', `${PATH}/${segment(userId)}`, { body });
  }

  /** With their roles and API keys. */
  async delete(userId: string): Promise<UserChanged> {
    return this.http.json('DELETE', `${PATH}/${segment(userId)}`, { idempotent: false });
  }

  async resetPassword(userId: string): Promise<PasswordIssued> {
    const body = { confirmed: true };
    return this.http.json('POST', `${PATH}/${segment(userId)}/resetPassword`, { body });
  }

  async resetMfa(userId: string): Promise<UserChanged> {
    return this.http.json('POST', `${PATH}/${segment(userId)}/resetMfa`);
  }
}
