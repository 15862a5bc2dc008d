import type { Constraint, Criterion, PutConstraint } from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { usageError } from '../../failure.js';
import { requireConfirm } from '../../options/confirm.js';
import { overlay, withJsonBody } from '../../options/json-input.js';
import { type PagingOptions, showList, withPaging } from '../../options/paging.js';
import { fieldLines } from '../../terminal/fields.js';
import type { Result } from '../../terminal/terminal.js';
import type { Columns } from '../../terminal/text.js';
import { templateGroup } from './templates.js';

const ID = ['-c, --constraint-id <id>', 'The ID of the constraint'] as const;

export const constraintGroup: CommandGroup = (role, define) => {
  const group = role.command('constraint').description('Work with the rules that give rights');
  define(
    withPaging(group.command('list').description('List the constraints'))
      .option('-r, --role-name <name>', 'Only those that name this role')
      .option('-u, --user-id <id>', 'Only those that name this user in person')
      .option('--object-type <type>', 'Only those on this type'),
    list,
  );
  define(
    group
      .command('get')
      .description('Show a constraint')
      .requiredOption(...ID),
    get,
  );
  define(
    withFields(group.command('create').description('Create a constraint, or replace it')),
    create,
  );
  define(
    withFields(group.command('update').description('Change a constraint, or replace it from JSON')),
    update,
  );
  define(
    group
      .command('delete')
      .description('Delete a constraint')
      .requiredOption(...ID)
      .option('--confirm', 'Really delete it (required)'),
    remove,
  );
  templateGroup(group, define);
};

function withFields(command: Command): Command {
  return withJsonBody(
    command
      .requiredOption(...ID)
      .option('--name <name>', 'What people call it')
      .option('--description <text>', 'Up to 256 characters')
      .option('--object-type <type>', 'Such as api, database or asset'),
  );
}

type Options = Partial<Constraint> & {
  constraintId: string;
  jsonInput?: object;
  confirm?: boolean;
};

function fieldsOf({ jsonInput, name, description, objectType }: Options): Partial<PutConstraint> {
  return overlay(jsonInput, { name, description, objectType });
}

/** Such as `engineers: allow GET, PUT`. */
function permissionsOf({ groupPermissions, userPermissions }: Constraint): string[] {
  const grouped = Map.groupBy([...groupPermissions, ...userPermissions], (entry) => {
    const subject = 'groupId' in entry ? entry.groupId : `user ${entry.userId}`;
    return `${subject}: ${entry.permissionType}`;
  });
  return [...grouped].map(
    ([start, entries]) => `${start} ${entries.map(({ permission }) => permission).join(', ')}`,
  );
}

const COLUMNS: Columns<Constraint> = {
  ID: (constraint) => constraint.constraintId,
  NAME: (constraint) => constraint.name,
  TYPE: (constraint) => constraint.objectType,
  PERMISSIONS: (constraint) => permissionsOf(constraint).join('; '),
};

function list(
  options: PagingOptions & { roleName?: string; userId?: string; objectType?: string },
  { connect, terminal }: Context,
): Promise<Result> {
  const { roleName, userId, objectType } = options;
  const { constraints } = connect();
  return showList(options, terminal, {
    noun: 'constraint',
    field: 'Items',
    fetchPage: (page) => constraints.list({ ...page, roleName, userId, objectType }),
    columns: COLUMNS,
  });
}

async function get({ constraintId }: Options, { connect }: Context): Promise<Result> {
  const json = await connect().constraints.get(constraintId);
  const { name, description, objectType, criteriaAnd, criteriaOr } = json;
  const section = (heading: string, items: string[]): string[] =>
    items.length > 0 ? ['', heading, ...items.map((item) => `  ${item}`)] : [];
  const spell = ({ field, operator, value }: Criterion): string =>
    `${field} ${operator} ${[value].flat().join(', ')}`;
  const lines = [
    ...fieldLines({ ID: constraintId, Name: name, Description: description, Type: objectType }),
    ...section('Matches if all of these hold:', criteriaAnd.map(spell)),
    ...section('Matches if any of these holds:', criteriaOr.map(spell)),
    ...section('Permissions:', permissionsOf(json)),
  ];
  return { json, lines };
}

async function create(options: Options, { connect }: Context): Promise<Result> {
  const { constraintId, jsonInput } = options;
  if (!jsonInput) throw usageError('--json-input is required, for the criteria and permissions');
  const json = await connect().constraints.save(constraintId, fieldsOf(options) as PutConstraint);
  const verb = json.operation === 'create' ? 'Created' : 'Replaced';
  return { json, lines: [`${verb} the constraint ${constraintId}`] };
}

/** With `--json-input` the constraint is replaced whole, as it is by AWS's client. */
async function update(options: Options, { connect }: Context): Promise<Result> {
  const { constraintId } = options;
  const changes = fieldsOf(options);
  if (Object.keys(changes).length === 0) throw usageError('Give at least one thing to change');
  const { constraints } = connect();
  const stored = await constraints.get(constraintId);
  const body = options.jsonInput ? (changes as PutConstraint) : { ...stored, ...changes };
  const json = await constraints.save(constraintId, body);
  return { json, lines: [`Updated the constraint ${constraintId}`] };
}

async function remove({ constraintId, confirm }: Options, { connect }: Context): Promise<Result> {
  requireConfirm(confirm, `the constraint ${constraintId}`);
  const json = await connect().constraints.delete(constraintId);
  return { json, lines: [`Deleted the constraint ${constraintId}`] };
}
