import type { CreateRole, Role, UpdateRole } from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { usageError } from '../../failure.js';
import { requireConfirm } from '../../options/confirm.js';
import { overlay, withJsonBody } from '../../options/json-input.js';
import { type PagingOptions, showList, withPaging } from '../../options/paging.js';
import type { Result } from '../../terminal/terminal.js';
import type { Columns } from '../../terminal/text.js';

const NAME = ['-r, --role-name <name>', 'The name of the role'] as const;

export const roleActions: CommandGroup = (group, define) => {
  define(withPaging(group.command('list').description('List the roles')), list);
  define(withFields(group.command('create').description('Create a role')), create);
  define(
    withFields(group.command('update').description('Change a role')).option(
      '--no-mfa-required',
      'Count without MFA again',
    ),
    update,
  );
  define(
    group
      .command('delete')
      .description('Delete a role, and take it from its holders')
      .requiredOption(...NAME)
      .option('--confirm', 'Really delete it (required)'),
    remove,
  );
};

function withFields(command: Command): Command {
  return withJsonBody(
    command
      .requiredOption(...NAME)
      .option('--description <text>', 'Up to 256 characters')
      .option('--source <source>', 'INTERNAL_SYSTEM, if anything')
      .option('--source-identifier <text>', 'A note of where the role comes from')
      .option('--mfa-required', 'Count only after a sign-in with MFA, so never for an API key'),
  );
}

type Options = UpdateRole & { jsonInput?: object };

function bodyOf(options: Options): UpdateRole {
  const { jsonInput, roleName, description, source, sourceIdentifier, mfaRequired } = options;
  return overlay(jsonInput, { roleName, description, source, sourceIdentifier, mfaRequired });
}

const COLUMNS: Columns<Role> = {
  NAME: (role) => role.roleName,
  MFA: (role) => (role.mfaRequired ? 'required' : ''),
  DESCRIPTION: (role) => role.description,
};

function list(options: PagingOptions, { connect, terminal }: Context): Promise<Result> {
  const { roles } = connect();
  const fetchPage = roles.list.bind(roles);
  return showList(options, terminal, { noun: 'role', field: 'Items', fetchPage, columns: COLUMNS });
}

async function create(options: Options, { connect }: Context): Promise<Result> {
  const json = await connect().roles.create(bodyOf(options) as CreateRole);
  return { json, lines: [`Created the role ${json.roleName}`] };
}

async function update(options: Options, { connect }: Context): Promise<Result> {
  const body = bodyOf(options);
  if (Object.keys(body).length === 1) throw usageError('Give at least one thing to change');
  const json = await connect().roles.update(body);
  return { json, lines: [`Updated the role ${json.roleName}`] };
}

async function remove(
  { roleName, confirm }: { roleName: string; confirm?: boolean },
  { connect }: Context,
): Promise<Result> {
  requireConfirm(confirm, `the role ${roleName}`);
  return { json: await connect().roles.delete(roleName), lines: [`Deleted the role ${roleName}`] };
}
