import type { ApiKey } from '@vams/sdk';
import { Option } from 'commander';
import type { CommandGroup, Context } from '../command.js';
import { integerFrom } from '../options/values.js';
import { fieldLines } from '../terminal/fields.js';
import type { Result } from '../terminal/terminal.js';
import { type Columns, table } from '../terminal/text.js';

const ID = ['--api-key-id <id>', 'As shown by "api-key list"'] as const;
const EXPIRY = 'A date, which lasts to its end in UTC, or a time such as 2030-12-31T12:00:00Z';

export const apiKeyCommands: CommandGroup = (program, define) => {
  const group = program.command('api-key').description('Work with API keys');
  define(
    group
      .command('list')
      .description("List your keys, or as an administrator everybody's")
      .option('--user-id <id>', 'Only those of this user'),
    list,
  );
  define(
    group
      .command('get')
      .description('Show a key, without its secret')
      .requiredOption(...ID),
    get,
  );
  define(
    group
      .command('create')
      .description('Make a key, and show its secret this once')
      .requiredOption('--name <name>', 'Unique among all keys')
      .option('--user-id <id>', 'The user that it acts as (default: you)')
      .option('--description <text>', 'Up to 256 characters')
      .option('--expires-at <time>', EXPIRY)
      .option('--expires-in-days <count>', 'Instead of --expires-at', integerFrom(1)),
    create,
  );
  define(
    group
      .command('update')
      .description('Change a key, or switch it off or on')
      .requiredOption(...ID)
      .option('--name <name>', 'A new name')
      .option('--description <text>', 'Up to 256 characters')
      .option('--expires-at <time>', `${EXPIRY}, or "" for never`)
      .addOption(new Option('--is-active <active>', 'Whether it works').choices(['true', 'false'])),
    update,
  );
  define(
    group
      .command('delete')
      .description('Delete a key for good')
      .requiredOption(...ID),
    remove,
  );
};

interface Fields {
  name: string;
  description?: string;
  expiresAt?: string;
}

function statusOf({ enabled, expiresAt }: ApiKey): string {
  if (!enabled) return 'inactive';
  return expiresAt && Date.parse(expiresAt) <= Date.now() ? 'expired' : 'active';
}

const COLUMNS: Columns<ApiKey> = {
  ID: (key) => key.apiKeyId,
  NAME: (key) => key.name,
  USER: (key) => key.userId,
  STATUS: statusOf,
  EXPIRES: (key) => key.expiresAt ?? 'never',
  'LAST USED': (key) => key.lastUsedAt ?? 'never',
};

function describe(key: ApiKey): string[] {
  return fieldLines({
    ID: key.apiKeyId,
    Name: key.name,
    User: key.userId,
    Description: key.description,
    Status: statusOf(key),
    Expires: key.expiresAt ?? 'never',
    'Last used': key.lastUsedAt ?? 'never',
    Created: `${key.createdAt} by ${key.createdBy}`,
  });
}

async function list({ userId }: { userId?: string }, { connect }: Context): Promise<Result> {
  const Items = await Array.fromAsync(connect().apiKeys.all({ userId }));
  return { json: { Items }, lines: Items.length > 0 ? table(Items, COLUMNS) : ['No API keys'] };
}

async function get({ apiKeyId }: { apiKeyId: string }, { connect }: Context): Promise<Result> {
  const json = await connect().apiKeys.get(apiKeyId);
  return { json, lines: describe(json) };
}

async function create(
  options: Fields & { userId?: string; expiresInDays?: number },
  { connect }: Context,
): Promise<Result> {
  const { name, description, userId, expiresAt, expiresInDays } = options;
  const body = { name, description, userId, expiresAt, expiresInDays };
  const json = await connect().apiKeys.create(body);
  const secret = ['', json.apiKey, '', 'Keep this key safe now: it cannot be shown again.'];
  return { json, lines: [...describe(json), ...secret] };
}

async function update(
  options: Partial<Fields> & { apiKeyId: string; isActive?: string },
  { connect }: Context,
): Promise<Result> {
  const { apiKeyId, name, description, expiresAt, isActive } = options;
  const json = await connect().apiKeys.update(apiKeyId, { name, description, expiresAt, isActive });
  return { json, lines: describe(json) };
}

async function remove({ apiKeyId }: { apiKeyId: string }, { connect }: Context): Promise<Result> {
  const json = await connect().apiKeys.delete(apiKeyId);
  return { json, lines: [`Deleted the API key ${apiKeyId}`] };
}
