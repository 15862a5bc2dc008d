import type { AssignRoles, UserRoles } from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { requireConfirm } from '../../options/confirm.js';
import { overlay, withJsonBody } from '../../options/json-input.js';
import { type PagingOptions, showList, withPaging } from '../../options/paging.js';
import { commaList, required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import type { Columns } from '../../terminal/text.js';

const USER = '-u, --user-id <id>';
const ROLE = '--role-name <name>';

export const userGroup: CommandGroup = (role, define) => {
  const group = role.command('user').description('Work with the roles that users hold');
  define(
    withPaging(group.command('list').description('List users with their roles'))
      .option(USER, 'Only this user')
      .option(ROLE, 'Only the holders of this role'),
    list,
  );
  define(withFields(group.command('create').description('Give a user more roles')), add);
  define(withFields(group.command('update').description("Replace a user's roles")), replace);
  define(
    group
      .command('delete')
      .description('Take all of their roles from a user, or those that are named')
      .requiredOption(USER, 'The user')
      .option(ROLE, 'Only this role. May be repeated', commaList)
      .option('--confirm', 'Really take them (required)'),
    remove,
  );
};

function withFields(command: Command): Command {
  return withJsonBody(
    command.requiredOption(USER, 'The user').option(ROLE, 'A role. May be repeated', commaList),
  );
}

interface Options {
  userId: string;
  roleName?: string[];
  jsonInput?: object;
  confirm?: boolean;
}

function bodyOf({ jsonInput, userId, roleName }: Options): AssignRoles {
  const body = overlay(jsonInput, { userId, roleName });
  return { ...body, roleName: required(body.roleName, '--role-name') };
}

const COLUMNS: Columns<UserRoles> = {
  USER: (user) => user.userId,
  ROLES: (user) => user.roleName.join(', '),
};

function list(
  { userId, roleName, ...paging }: PagingOptions & { userId?: string; roleName?: string },
  { connect, terminal }: Context,
): Promise<Result> {
  const { userRoles } = connect();
  return showList(paging, terminal, {
    noun: 'user',
    field: 'Items',
    fetchPage: (page) => userRoles.list({ ...page, userId, roleName }),
    columns: COLUMNS,
  });
}

async function add(options: Options, { connect }: Context): Promise<Result> {
  const body = bodyOf(options);
  const json = await connect().userRoles.add(body);
  return { json, lines: [`Gave ${body.roleName.join(', ')} to ${body.userId}`] };
}

async function replace(options: Options, { connect }: Context): Promise<Result> {
  const body = bodyOf(options);
  const json = await connect().userRoles.replace(body);
  return { json, lines: [`${body.userId} now holds ${body.roleName.join(', ')}`] };
}

async function remove(
  { userId, roleName, confirm }: Options,
  { connect }: Context,
): Promise<Result> {
  const roles = roleName?.join(', ') ?? 'every role';
  requireConfirm(confirm, `the assignment of ${roles} to ${userId}`);
  const json = await connect().userRoles.remove({ userId, roleName });
  return { json, lines: [`Took ${roles} from ${userId}`] };
}
