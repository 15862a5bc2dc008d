import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api, unique } from '../support/api.js';
import { PASSWORD, signedInUser, signIn, totpCode } from '../support/users.js';
import { scratch, succeed, vamscli, vamscliJson } from './run.js';

const admin = new Api();

/** Someone who has only the server's address. */
function newTerminal() {
  const folder = scratch();
  const path = join(folder, 'profiles/default.json');
  return {
    env: { VAMS_CONFIG_DIR: folder, VAMS_API_KEY: undefined },
    read: () => JSON.parse(readFileSync(path, 'utf8')),
    write: (profile) => writeFileSync(path, JSON.stringify(profile)),
  };
}

test('a new user chooses a password, adds a second factor, and signs out', async () => {
  const [userId, terminal] = [unique('user'), newTerminal()];
  const create = ['user', 'cognito', 'create', '-u', userId, '-e', 'reader@example.com'];
  const { temporaryPassword } = await succeed(create);
  const login = ['auth', 'login', '-u', userId, '-p', '-'];
  expect(await vamscli(login, { ...terminal, stdin: temporaryPassword })).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('Add --new-password'),
  });
  // As PowerShell writes a file.
  const stdin = Buffer.from(`\ufeff${temporaryPassword}\r\nCafé au lait\r\n`, 'utf16le');
  await succeed([...login, '--new-password', '-'], { ...terminal, stdin });
  await succeed(
    ['auth', 'change-password', '-p', 'Café au lait', '--new-password', PASSWORD],
    terminal,
  );

  const { secret } = await succeed(['auth', 'totp', 'enroll', '-p', PASSWORD], terminal);
  await succeed(['auth', 'totp', 'confirm', '--totp', totpCode(secret)], terminal);
  await succeed([...login, '--totp', totpCode(secret, 1)], { ...terminal, stdin: PASSWORD });
  expect(await succeed(['auth', 'status'], terminal)).toMatchObject({ user_id: userId, mfa: true });
  expect(JSON.stringify(terminal.read())).not.toContain(PASSWORD);

  const session = new Api(terminal.read().session.accessToken);
  await succeed(['auth', 'logout'], terminal);
  expect(terminal.read()).toEqual({ url: admin.url });
  expect((await session.fetch('/auth/account')).status).toBe(401);
});

test('commands that run at once share one refresh, and forget a session that has ended', async () => {
  const [{ userId }, terminal] = [await signedInUser(admin), newTerminal()];
  await succeed(['auth', 'login', '-u', userId, '-p', PASSWORD], terminal);
  const { url, session } = terminal.read();
  terminal.write({ url, session: { ...session, expiresAt: 0 } });
  const lists = await Promise.all([1, 2, 3].map(() => succeed(['features', 'list'], terminal)));
  expect(lists).toEqual(Array(3).fill({ total: 1, enabled: ['AUTHPROVIDER_COGNITO'] }));
  expect(terminal.read().session.refreshToken).not.toBe(session.refreshToken);

  await succeed(['user', 'cognito', 'disable', '-u', userId]);
  expect(await vamscliJson(['auth', 'refresh'], terminal)).toMatchObject({
    code: 3,
    json: { code: 'SESSION_ENDED' },
  });
  expect(terminal.read()).toEqual({ url });
});

test('an administrator updates, lists, resets and deletes a user', async () => {
  const { userId } = await signedInUser(admin);
  const about = (command, ...args) => ['user', 'cognito', command, '-u', userId, ...args];
  await succeed(about('update', '-p', '+15551234567'));
  const { stdout } = await vamscli(['user', 'cognito', 'list', '--auto-paginate']);
  expect(stdout).toMatch(new RegExp(`${userId} +\\S+ +\\+15551234567 +CONFIRMED +no`));

  const reset = await vamscli(about('reset-password', '--confirm'));
  await signIn({
    userId,
    password: /only once: (\S+)/.exec(reset.stdout)[1],
    newPassword: PASSWORD,
  });
  expect((await vamscli(about('delete'))).code).toBe(2);
  await succeed(about('delete', '--confirm'));
  expect((await admin.send('DELETE', `/user/cognito/${userId}`)).status).toBe(404);
});
