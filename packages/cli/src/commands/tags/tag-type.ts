import type { CreateTagTypes, TagType, UpdateTagTypes } from '@vams/sdk';
import { type Command, Option } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { requireConfirm } from '../../options/confirm.js';
import { overlay, withJsonBody } from '../../options/json-input.js';
import { required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { type Columns, table } from '../../terminal/text.js';

export const tagTypeGroup: CommandGroup = (program, define) => {
  const group = program.command('tag-type').description('Work with the types that group tags');
  define(
    withFields(group.command('create').description('Create a tag type, or several from JSON')),
    create,
  );
  define(
    withFields(
      group.command('update').description('Change a tag type, or several from JSON'),
    ).addOption(new Option('--not-required', 'Assets need none of its tags').conflicts('required')),
    update,
  );
  define(
    group
      .command('delete <tag-type-name>')
      .description('Delete a tag type that has no tags')
      .option('--confirm', 'Really delete it (required)'),
    remove,
  );
  define(
    group
      .command('list')
      .description('List the tag types')
      .option('--show-tags', 'Name their tags'),
    list,
  );
};

function withFields(command: Command): Command {
  return withJsonBody(
    command
      .option('--tag-type-name <name>', 'Its name')
      .option('--description <text>', 'Up to 256 characters')
      .option('--required', 'Each asset needs one of its tags'),
  );
}

interface Options {
  tagTypeName?: string;
  description?: string;
  required?: boolean;
  notRequired?: boolean;
  jsonInput?: object;
}

/** The server names any other field that is missing. */
function bodyOf({ jsonInput, tagTypeName, description, ...options }: Options): object {
  required(jsonInput ?? tagTypeName, '--tag-type-name');
  return overlay(jsonInput, {
    tagTypeName,
    description,
    required: options.notRequired ? false : options.required,
  });
}

async function create(options: Options, { connect }: Context): Promise<Result> {
  const json = await connect().tagTypes.create(bodyOf(options) as CreateTagTypes);
  return { json, lines: [json.message] };
}

async function update(options: Options, { connect }: Context): Promise<Result> {
  const json = await connect().tagTypes.update(bodyOf(options) as UpdateTagTypes);
  return { json, lines: [json.message] };
}

async function remove(
  { confirm }: { confirm?: boolean },
  { connect, operands }: Context,
): Promise<Result> {
  const name = operands[0]!;
  requireConfirm(confirm, `the tag type ${name}`);
  return { json: await connect().tagTypes.delete(name), lines: [`Deleted the tag type ${name}`] };
}

async function list({ showTags }: { showTags?: boolean }, { connect }: Context): Promise<Result> {
  const Items = await Array.fromAsync(connect().tagTypes.all());
  const columns: Columns<TagType> = {
    NAME: (type) => type.tagTypeName,
    REQUIRED: (type) => (type.required === 'True' ? 'yes' : 'no'),
    TAGS: ({ tags }) => (showTags ? tags.join(', ') : tags.length),
    DESCRIPTION: (type) => type.description,
  };
  return {
    json: { message: { Items } },
    lines: Items.length > 0 ? table(Items, columns) : ['No tag types'],
  };
}
