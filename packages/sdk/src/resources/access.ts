import type {
  ApiKeyCreated,
  AssignRoles,
  CreateApiKey,
  CreateRole,
  LoginProfile,
  Operation,
  PutConstraint,
} from '@vams/api';
import type { z } from 'zod';
import { segment } from '../paths.js';
import { Resource } from './resource.js';

export class Auth extends Resource {
  /** A user may read only their own. */
  async loginProfile(userId: string): Promise<LoginProfile> {
    return this.http.json('GET', `/auth/loginProfile/${segment(userId)}`);
  }
}

export class Roles extends Resource {
  create(body: z.input<typeof CreateRole>): Promise<Operation> {
    return this.http.json('POST', '/roles', { body });
  }

  assign(body: z.input<typeof AssignRoles>): Promise<Operation> {
    return this.http.json('POST', '/user-roles', { body });
  }
}

export class Constraints extends Resource {
  async create(constraintId: string, body: z.input<typeof PutConstraint>): Promise<Operation> {
    return this.http.json('POST', `/auth/constraints/${segment(constraintId)}`, { body });
  }
}

export class ApiKeys extends Resource {
  create(body: z.input<typeof CreateApiKey>): Promise<ApiKeyCreated> {
    return this.http.json('POST', '/auth/api-keys', { body });
  }
}
