import type { CreateUser, User, UserChanged } from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../command.js';
import { usageError } from '../failure.js';
import { requireConfirm } from '../options/confirm.js';
import { type PagingOptions, showList, withPaging } from '../options/paging.js';
import type { Result } from '../terminal/terminal.js';

interface Options {
  userId: string;
  email?: string;
  phone?: string;
  confirm?: boolean;
}

const PHONE = ['-p, --phone <number>', 'In E.164 form, such as +15551234567'] as const;
const CONFIRM = ['--confirm', 'Needed, since this cannot be undone'] as const;

export const userCommands: CommandGroup = (program, define) => {
  const group = program
    .command('user')
    .description('Manage users')
    .command('cognito')
    .description('The built-in directory, or the Cognito pool where the server has one');
  const about = (name: string, description: string): Command =>
    group.command(name).description(description).requiredOption('-u, --user-id <id>', 'The user');

  define(withPaging(group.command('list').description('List the users')), list);
  define(
    group
      .command('create')
      .description('Create a user, who gets a temporary password')
      .option('-u, --user-id <id>', 'By default the email address')
      .requiredOption('-e, --email <address>', 'Where the password is mailed to')
      .option(...PHONE),
    ({ userId, email, phone }: CreateUser, { connect }) =>
      shown(connect().users.create({ userId, email, phone })),
  );
  define(
    about('update', 'Change the email or phone')
      .option('-e, --email <address>', 'The new address')
      .option(...PHONE),
    ({ userId, email, phone }: Options, { connect }) => {
      if ((email ?? phone) === undefined) throw usageError('Give --email or --phone');
      return shown(connect().users.update(userId, { email, phone }));
    },
  );
  define(about('disable', 'Stop their sessions and keys'), ({ userId }: Options, { connect }) =>
    shown(connect().users.update(userId, { enabled: false })),
  );
  define(about('enable', 'Let them in again'), ({ userId }: Options, { connect }) =>
    shown(connect().users.update(userId, { enabled: true })),
  );
  define(
    about('delete', 'Delete a user, with their roles and API keys').option(...CONFIRM),
    ({ userId, confirm }: Options, { connect }) => {
      requireConfirm(confirm, `the user "${userId}"`);
      return shown(connect().users.delete(userId));
    },
  );
  define(
    about('reset-password', 'Give a temporary password, and end their sessions').option(...CONFIRM),
    ({ userId, confirm }: Options, { connect }) => {
      requireConfirm(confirm, `the password of "${userId}" and issue a temporary one`);
      return shown(connect().users.resetPassword(userId));
    },
  );
  define(
    about('reset-mfa', 'Remove their second factor, and end their sessions').option(...CONFIRM),
    ({ userId, confirm }: Options, { connect }) => {
      requireConfirm(confirm, `the second factor of "${userId}"`);
      return shown(connect().users.resetMfa(userId));
    },
  );
};

function list(options: PagingOptions, { connect, terminal }: Context): Promise<Result> {
  const client = connect();
  return showList<'Items', User>(options, terminal, {
    noun: 'user',
    field: 'Items',
    async fetchPage(query) {
      const { Items, NextToken } = await client.users.list(query);
      return { Items, NextToken };
    },
    columns: {
      USER: ({ userId }) => userId,
      EMAIL: ({ email = '' }) => email,
      PHONE: ({ phone = '' }) => phone,
      STATUS: ({ enabled, status }) => (enabled ? status : 'DISABLED'),
      MFA: ({ mfaEnabled }) => (mfaEnabled ? 'yes' : 'no'),
    },
  });
}

async function shown(change: Promise<UserChanged>): Promise<Result> {
  const answer = await change;
  return { json: answer, lines: [`${answer.userId}: ${answer.message}`] };
}
