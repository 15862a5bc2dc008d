import {
  type Actor,
  type AssignRolesRequest,
  type AssignRolesResponse,
  type ListUserRolesRequest,
  type ListUserRolesResponse,
  type RemoveRolesRequest,
  type RemoveRolesResponse,
  type ReplaceRolesRequest,
  type ReplaceRolesResponse,
  type UserRoles as RolesOfUser,
  UserRoleService,
} from '@vams/contracts';
import {
  type Message,
  readPageToken,
  Serves,
  Store,
  toPage,
  type Transaction,
  VamsError,
} from '@vams/platform';
import { z } from 'zod';
import { keepingAdministrator } from '../administrators/guard.js';
import { authChange } from '../auth-change.js';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { assignmentAdmitted } from './visibility.js';

type Tx = Transaction<PrismaClient>;

/** Even a new role can lock its holder out, as it may carry a deny. So every change is guarded. */
@Serves(UserRoleService)
export class UserRoles implements UserRoleService {
  constructor(private readonly store: Store<PrismaClient>) {}

  async listUserRoles(request: ListUserRolesRequest): Promise<ListUserRolesResponse> {
    const { filter, userId, roleName, page } = request;
    const after = readPageToken(page, z.string()) ?? '';
    const found = await this.store.prisma.$queryRaw<RolesOfUser[]>`
      SELECT user_id AS "userId", array_agg(role_name ORDER BY role_name) AS "roleNames",
        min(created_at) AS "createdAt"
      FROM user_roles
      WHERE user_id > ${after} AND (${assignmentAdmitted(filter)})
        ${userId === undefined ? Prisma.empty : Prisma.sql`AND user_id = ${userId}`}
      GROUP BY user_id
      ${roleName === undefined ? Prisma.empty : Prisma.sql`HAVING bool_or(role_name = ${roleName})`}
      ORDER BY user_id LIMIT ${page.size + 1}`;
    const { rows, nextToken } = toPage(found, page, (row) => row.userId);
    return { users: rows, nextToken };
  }

  assignRoles({ actor, userId, roleNames }: AssignRolesRequest): Promise<AssignRolesResponse> {
    return this.store.change((tx, emit) =>
      keepingAdministrator(tx, actor, async () => {
        const added = await add(tx, userId, roleNames);
        const held = firstLacking(roleNames, added);
        if (held) {
          const message = `The assignment of role "${held}" to "${userId}" already exists`;
          throw new VamsError('invalid', 'ROLE_ALREADY_HELD', message);
        }
        emit(...added.map((role) => assignmentChange(actor, userId, role, 'added')));
        return {};
      }),
    );
  }

  replaceRoles(request: ReplaceRolesRequest): Promise<ReplaceRolesResponse> {
    const { actor, userId, roleNames, removable } = request;
    const others = Prisma.sql`role_name <> ALL (${roleNames}::text[])`;
    return this.store.change((tx, emit) =>
      keepingAdministrator(tx, actor, async () => {
        const added = await add(tx, userId, roleNames);
        const removed = await remove(tx, userId, [others, assignmentAdmitted(removable)]);
        emit(...added.map((role) => assignmentChange(actor, userId, role, 'added')));
        emit(...removed.map((role) => assignmentChange(actor, userId, role, 'removed')));
        return {};
      }),
    );
  }

  removeRoles(request: RemoveRolesRequest): Promise<RemoveRolesResponse> {
    const { actor, userId, roleNames, removable } = request;
    const named = roleNames.length > 0 ? [Prisma.sql`role_name = ANY (${roleNames}::text[])`] : [];
    return this.store.change((tx, emit) =>
      keepingAdministrator(tx, actor, async () => {
        const removed = await remove(tx, userId, [...named, assignmentAdmitted(removable)]);
        const missing = firstLacking(roleNames, removed);
        if (missing || removed.length === 0) {
          const message = `User "${userId}" holds no role${missing ? ` "${missing}"` : ''}`;
          throw new VamsError('notFound', 'ROLE_NOT_HELD', message);
        }
        emit(...removed.map((role) => assignmentChange(actor, userId, role, 'removed')));
        return {};
      }),
    );
  }
}

export function assignmentChange(
  actor: Actor,
  targetUser: string,
  role: string,
  action: 'added' | 'removed',
): Message {
  return authChange(actor, 'role_assignment', { targetUser, role, action });
}

/** Gives the names of the roles that the user did not hold yet. */
async function add(tx: Tx, userId: string, roleNames: string[]): Promise<string[]> {
  const roles = await tx.role.findMany({ where: { name: { in: roleNames } } });
  const known = roles.map(({ name }) => name);
  const unknown = firstLacking(roleNames, known);
  if (unknown) throw new VamsError('invalid', 'ROLE_NOT_FOUND', `Role "${unknown}" does not exist`);
  const data = known.map((roleName) => ({ userId, roleName }));
  const added = await tx.userRole.createManyAndReturn({ data, skipDuplicates: true });
  return added.map(({ roleName }) => roleName);
}

async function remove(tx: Tx, userId: string, conditions: Prisma.Sql[]): Promise<string[]> {
  const removed = await tx.$queryRaw<{ name: string }[]>`
    DELETE FROM user_roles WHERE user_id = ${userId} AND (${Prisma.join(conditions, ') AND (')})
    RETURNING role_name AS name`;
  return removed.map(({ name }) => name);
}

function firstLacking(wanted: string[], found: string[]): string | undefined {
  return wanted.find((name) => !found.includes(name));
}
