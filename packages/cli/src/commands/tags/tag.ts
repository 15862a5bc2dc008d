import type { CreateTags, Tag, UpdateTags } from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { requireConfirm } from '../../options/confirm.js';
import { overlay, withJsonBody } from '../../options/json-input.js';
import { required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { type Columns, table } from '../../terminal/text.js';

export const tagGroup: CommandGroup = (program, define) => {
  const group = program.command('tag').description('Work with the tags that assets may carry');
  define(
    withFields(group.command('create').description('Create a tag, or several from JSON')),
    create,
  );
  define(
    withFields(group.command('update').description('Change a tag, or several from JSON')),
    update,
  );
  define(
    group
      .command('delete <tag-name>')
      .description('Delete a tag that nothing carries')
      .option('--confirm', 'Really delete it (required)'),
    remove,
  );
  define(
    group
      .command('list')
      .description('List the tags')
      .option('--tag-type <name>', 'Only those of this type'),
    list,
  );
};

function withFields(command: Command): Command {
  return withJsonBody(
    command
      .option('--tag-name <name>', 'Unique across types')
      .option('--description <text>', 'Up to 256 characters')
      .option('--tag-type-name <name>', 'The type that it belongs to'),
  );
}

type Options = Partial<Tag> & { jsonInput?: object };

/** The server names any other field that is missing. */
function bodyOf({ jsonInput, tagName, description, tagTypeName }: Options): object {
  required(jsonInput ?? tagName, '--tag-name');
  return overlay(jsonInput, { tagName, description, tagTypeName });
}

async function create(options: Options, { connect }: Context): Promise<Result> {
  const json = await connect().tags.create(bodyOf(options) as CreateTags);
  return { json, lines: [json.message] };
}

async function update(options: Options, { connect }: Context): Promise<Result> {
  const json = await connect().tags.update(bodyOf(options) as UpdateTags);
  return { json, lines: [json.message] };
}

async function remove(
  { confirm }: { confirm?: boolean },
  { connect, operands }: Context,
): Promise<Result> {
  const name = operands[0]!;
  requireConfirm(confirm, `the tag ${name}`);
  return { json: await connect().tags.delete(name), lines: [`Deleted the tag ${name}`] };
}

const COLUMNS: Columns<Tag> = {
  NAME: (tag) => tag.tagName,
  TYPE: (tag) => tag.tagTypeName,
  DESCRIPTION: (tag) => tag.description,
};

async function list({ tagType }: { tagType?: string }, { connect }: Context): Promise<Result> {
  const Items = (await Array.fromAsync(connect().tags.all())).filter(
    ({ tagTypeName }) =>
      !tagType || tagTypeName.replace(' [R]', '').toLowerCase() === tagType.toLowerCase(),
  );
  return {
    json: { message: { Items } },
    lines: Items.length > 0 ? table(Items, COLUMNS) : ['No tags'],
  };
}
