import type {
  AccessAnswer,
  AccessQuestion,
  AllowedWebRoutes,
  ApiKey,
  ApiKeyCreated,
  ApiKeyDeleted,
  ApiKeyList,
  ApiKeyQuery,
  ApiKeyUpdated,
  Constraint,
  ConstraintChanged,
  ConstraintDraft,
  ConstraintFound,
  ConstraintLanguage,
  ConstraintList,
  ConstraintQuery,
  ConstraintTemplate,
  ConstraintTemplateList,
  ConstraintTrial,
  CreateApiKey,
  CreateRole,
  ImportTemplate,
  LoginProfile,
  LoginProfileUpdated,
  PageQuery,
  PlannedRequests,
  PossibleRequests,
  PutConstraint,
  Role,
  RoleChanged,
  RoleList,
  TemplateImported,
  TemplatePreview,
  UpdateApiKey,
  UpdateRole,
} from '@vams/api';
import type { z } from 'zod';
import { paginate } from '../pages.js';
import { segment } from '../paths.js';
import { Resource } from './resource.js';

export class Auth extends Resource {
  /** A user may read only their own. */
  async loginProfile(userId: string): Promise<LoginProfile> {
    return this.http.json('GET', `/auth/loginProfile/${segment(userId)}`);
  }

  /** Like `loginProfile`, but with the rights of this very moment. */
  async refreshLoginProfile(userId: string): Promise<LoginProfileUpdated> {
    return this.http.json('POST', `/auth/loginProfile/${segment(userId)}`, { idempotent: true });
  }

  /** Those of the application's pages, such as `/admin/roles`, that the caller may open. */
  async allowedRoutes(routes: string[]): Promise<string[]> {
    const call = { body: { routes }, idempotent: true };
    const { allowedRoutes } = await this.http.json<AllowedWebRoutes>('POST', '/auth/routes', call);
    return allowedRoutes as string[];
  }

  /** Whether the caller's rules leave each request possible. It tells which controls to offer. */
  async possible(requests: z.input<typeof PlannedRequests>['requests']): Promise<boolean[]> {
    const call = { body: { requests }, idempotent: true };
    return (await this.http.json<PossibleRequests>('POST', '/auth/possible', call)).possible;
  }

  /** Why a user may or may not do a thing. For administrators. */
  why(body: z.input<typeof AccessQuestion>): Promise<AccessAnswer> {
    return this.http.json('POST', '/auth/why', { body, idempotent: true });
  }
}

export class Roles extends Resource {
  async list(query: PageQuery = {}): Promise<RoleList['message']> {
    return (await this.http.json<RoleList>('GET', '/roles', { query })).message;
  }

  all(query: PageQuery = {}): AsyncGenerator<Role> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }

  async get(roleName: string): Promise<Role> {
    return this.http.json('GET', `/roles/${segment(roleName)}`);
  }

  create(body: z.input<typeof CreateRole>): Promise<RoleChanged> {
    return this.http.json('POST', '/roles', { body });
  }

  update(body: UpdateRole): Promise<RoleChanged> {
    return this.http.json('PUT', '/roles', { body });
  }

  async delete(roleName: string): Promise<RoleChanged> {
    return this.http.json('DELETE', `/roles/${segment(roleName)}`, { idempotent: false });
  }
}

const constraintPath = (id: string): string => `/auth/constraints/${segment(id)}`;

export class Constraints extends Resource {
  async list(query: ConstraintQuery = {}): Promise<ConstraintList['message']> {
    return (await this.http.json<ConstraintList>('GET', '/auth/constraints', { query })).message;
  }

  all(query: ConstraintQuery = {}): AsyncGenerator<Constraint> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }

  async get(constraintId: string): Promise<Constraint> {
    return (await this.http.json<ConstraintFound>('GET', constraintPath(constraintId))).constraint;
  }

  /** Creates the constraint, or replaces the one of that ID. */
  async save(
    constraintId: string,
    body: z.input<typeof PutConstraint>,
  ): Promise<ConstraintChanged> {
    return this.http.json('POST', constraintPath(constraintId), { body, idempotent: true });
  }

  async delete(constraintId: string): Promise<ConstraintChanged> {
    return this.http.json('DELETE', constraintPath(constraintId), { idempotent: false });
  }

  /** The object types, fields, operators and actions that a constraint may use. */
  language(): Promise<ConstraintLanguage> {
    return this.http.json('GET', '/auth/constraintsLanguage');
  }

  /** Checks criteria, and tries them on an object. Nothing is saved. */
  trial(body: z.input<typeof ConstraintDraft>): Promise<ConstraintTrial> {
    return this.http.json('POST', '/auth/constraintsTrial', { body, idempotent: true });
  }

  async templates(): Promise<ConstraintTemplate[]> {
    return (await this.http.json<ConstraintTemplateList>('GET', '/auth/constraintsTemplates'))
      .Items;
  }

  /** What `importTemplate` would make. */
  previewTemplate(body: z.input<typeof ImportTemplate>): Promise<TemplatePreview> {
    return this.http.json('POST', '/auth/constraintsTemplatePreview', { body, idempotent: true });
  }

  /** Takes the name of one of `templates()`, or the contents of a template file. */
  importTemplate(body: z.input<typeof ImportTemplate>): Promise<TemplateImported> {
    return this.http.json('POST', '/auth/constraintsTemplateImport', { body });
  }
}

const keyPath = (id: string): string => `/auth/api-keys/${segment(id)}`;

export class ApiKeys extends Resource {
  /** The caller's own, or everybody's for an administrator. */
  list(query: ApiKeyQuery = {}): Promise<ApiKeyList> {
    return this.http.json('GET', '/auth/api-keys', { query });
  }

  all(query: ApiKeyQuery = {}): AsyncGenerator<ApiKey> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }

  async get(apiKeyId: string): Promise<ApiKey> {
    return this.http.json('GET', keyPath(apiKeyId));
  }

  create(body: z.input<typeof CreateApiKey>): Promise<ApiKeyCreated> {
    return this.http.json('POST', '/auth/api-keys', { body });
  }

  async update(apiKeyId: string, body: z.input<typeof UpdateApiKey>): Promise<ApiKeyUpdated> {
    return this.http.json('PUT', keyPath(apiKeyId), { body });
  }

  async delete(apiKeyId: string): Promise<ApiKeyDeleted> {
    return this.http.json('DELETE', keyPath(apiKeyId), { idempotent: false });
  }
}
