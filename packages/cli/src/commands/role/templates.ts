import type { ConstraintTemplate, ImportTemplate } from '@vams/sdk';
import type { CommandGroup, Context } from '../../command.js';
import { usageError } from '../../failure.js';
import { overlay, withJsonBody } from '../../options/json-input.js';
import { required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { type Columns, count, table } from '../../terminal/text.js';
import { type Pair, pairs } from './pairs.js';

export const templateGroup: CommandGroup = (constraint, define) => {
  const group = constraint.command('template').description('Give a role a set of constraints');
  define(group.command('list').description('List the built-in templates'), list);
  const command = group
    .command('import [template]')
    .description('Import a built-in template by its name, or a file with --json-input')
    .option('-r, --role-name <name>', 'The role that gets the constraints')
    .option('--var <NAME=value>', 'The value of a variable. May be repeated', pairs);
  // AWS's client has a short form of the option here, and nowhere else.
  const jsonInput = withJsonBody(command).options.at(-1)!;
  Object.assign(jsonInput, { short: '-j', flags: `-j, ${jsonInput.flags}` });
  define(command, importTemplate);
};

const COLUMNS: Columns<ConstraintTemplate> = {
  NAME: ({ metadata }) => metadata.name,
  VARIABLES: ({ variables }) => variables.map(({ name }) => name).join(', '),
  DESCRIPTION: ({ metadata }) => metadata.description,
};

async function list(_options: object, { connect }: Context): Promise<Result> {
  const Items = await connect().constraints.templates();
  return { json: { Items }, lines: table(Items, COLUMNS) };
}

interface Options {
  roleName?: string;
  var?: Pair[];
  jsonInput?: { variableValues?: object };
}

async function importTemplate(
  { roleName, var: given = [], jsonInput }: Options,
  { connect, operands: [templateName] }: Context,
): Promise<Result> {
  if (!templateName && !jsonInput) throw usageError("Give a template's name, or --json-input");
  const values = { ...jsonInput?.variableValues, ...Object.fromEntries(given) };
  const variableValues = overlay(values, { ROLE_NAME: roleName });
  const role = required(variableValues.ROLE_NAME, '--role-name');
  const body = overlay(jsonInput, { templateName, variableValues }) as ImportTemplate;
  const json = await connect().constraints.importTemplate(body);
  return { json, lines: [`Gave ${role} ${count(json.constraintsCreated, 'constraint')}`] };
}
