import { rm } from 'node:fs/promises';
import jsQR from 'jsqr';
import { startProvider } from '#test/oidc-provider';
import { freshSettings, spawnServer } from '#test/server';
import { Api, unique } from '../support/api.js';
import { PASSWORD, signedInUser, signIn, totpCode } from '../support/users.js';
import { expectAccessible, open } from './browser.js';

const admin = new Api();

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const heading = (page, name) => page.getByRole('heading', { name, exact: true }).waitFor();
const secretIn = (page, name) => page.getByRole('group', { name }).locator('code').textContent();
const sessionOf = (page) => page.evaluate(() => JSON.parse(localStorage.getItem('vams-session')));

async function submit(scope, fields, action) {
  for (const [label, value] of Object.entries(fields)) {
    await scope.getByLabel(new RegExp(`^${label}( \\*)?$`)).fill(value);
  }
  await press(scope, action);
}

/** As a camera would, from what is on the screen. */
async function scan(page, picture) {
  const { pixels, width, height } = await page.evaluate(
    async (png) => {
      const image = await createImageBitmap(
        await (await fetch(`data:image/png;base64,${png}`)).blob(),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return { pixels: data.join(), width: image.width, height: image.height };
    },
    (await picture.screenshot()).toString('base64'),
  );
  return jsQR(Uint8ClampedArray.from(pixels.split(',')), width, height).data;
}

test('a new user chooses a password, changes it, adds a second factor and signs in with it', async () => {
  const userId = `${unique('user')}@example.com`;
  const { temporaryPassword } = await admin.post('/user/cognito', { email: userId });
  const page = await open('/account', { user: null });
  const dialog = page.getByRole('dialog');
  await submit(page, { 'User ID': userId, Password: 'not the one' }, 'Sign in');
  await page.getByText('The user ID or password is wrong').waitFor();
  await expectAccessible(page);

  await submit(page, { Password: temporaryPassword }, 'Sign in');
  await submit(page, { 'New password': 'short', 'Repeat it': 'other' }, 'Continue');
  await page.getByText('The two passwords differ').waitFor();
  await submit(page, { 'Repeat it': 'short' }, 'Continue');
  await page.getByText('must have at least 8 characters').waitFor();
  await submit(page, { 'New password': 'a first one', 'Repeat it': 'a first one' }, 'Continue');
  await heading(page, 'Profile');

  await press(page, 'Change password');
  const change = {
    'Current password': 'a first one',
    'New password': PASSWORD,
    'Repeat it': PASSWORD,
  };
  await submit(dialog, change, 'Change password');
  await page.getByText('Your password is changed').waitFor();

  await press(page, 'Set up');
  await submit(dialog, { Password: PASSWORD }, 'Continue');
  const uri = new URL(await scan(page, page.getByRole('img', { name: 'QR code' })));
  const secret = uri.searchParams.get('secret');
  expect([uri.protocol, await secretIn(page, 'Key')]).toEqual(['otpauth:', secret]);
  await expectAccessible(page);
  await submit(dialog, { Code: totpCode(secret) }, 'Turn on');
  await page.getByText('With a second factor').waitFor();

  const before = new Api((await sessionOf(page)).accessToken);
  await press(page, 'Sign out');
  await submit(page, { 'User ID': userId, Password: PASSWORD }, 'Sign in');
  expect((await before.fetch('/auth/account')).status).toBe(401);
  await submit(page, { Code: totpCode(secret, 5) }, 'Verify');
  await page.getByText('The code is wrong').waitFor();
  await submit(page, { Code: totpCode(secret, 1) }, 'Verify');
  await page.getByText('With a second factor').waitFor();
});

test('tabs share one silent refresh, even without locks, and all notice the end', async () => {
  const { userId } = await signedInUser(admin);
  const first = await open('/account', { user: { userId, password: PASSWORD } });
  const context = first.context();
  await heading(first, 'Profile');
  const refreshes = [];
  context.on(
    'response',
    (answer) => answer.url().endsWith('/auth/refresh') && refreshes.push(answer.status()),
  );
  // As over plain HTTP.
  await context.addInitScript(() => delete Navigator.prototype.locks);
  const tabs = [first, await context.newPage()];
  await first.evaluate(() => {
    const session = JSON.parse(localStorage.getItem('vams-session'));
    localStorage.setItem('vams-session', JSON.stringify({ ...session, accessToken: 'expired' }));
  });
  await Promise.all(tabs.map((tab) => tab.goto('/app/account')));
  for (const tab of tabs) await heading(tab, 'Profile');
  expect(refreshes).toEqual([200]);

  await press(first, 'Sign out everywhere');
  await press(first.getByRole('dialog'), 'Sign out everywhere');
  await tabs[1].getByText('Your session has ended').waitFor();
  await heading(first, 'Sign in');
  expect(await context.cookies()).toEqual([]);
});

test('an administrator creates, edits, resets, disables and deletes a user', async () => {
  const [userId, roles] = [unique('user'), [await admin.createRole(), await admin.createRole()]];
  const page = await open(`/admin/users?q=${userId}`);
  const [dialog, row] = [page.getByRole('dialog'), page.getByRole('row', { name: userId })];
  async function choose(action) {
    await dialog.waitFor({ state: 'detached' });
    await press(row, `Actions for ${userId}`);
    await page.getByRole('menuitem', { name: action, exact: true }).click();
  }
  async function pick(role) {
    await dialog.getByRole('combobox', { name: 'Roles' }).fill(role);
    await page.getByRole('option', { name: role }).click();
    await dialog.getByRole('heading').click();
  }
  async function signInAsShown() {
    const password = await secretIn(page, 'Temporary password');
    await press(dialog, 'Done');
    return signIn({ userId, password, newPassword: PASSWORD });
  }

  await page.getByText('No user matches').waitFor();
  await press(page, 'New user');
  await pick(roles[0]);
  await submit(dialog, { Email: 'reader@example.com', 'User ID': 'ADMIN' }, 'Create user');
  await dialog.getByText('already exists').waitFor();
  await expectAccessible(page);
  await submit(dialog, { 'User ID': userId }, 'Create user');
  const first = await signInAsShown();
  await row.getByText(roles[0]).waitFor();
  await expectAccessible(page);

  await choose('Roles');
  await pick(roles[1]);
  await press(dialog, 'Save');
  await choose('Edit');
  await submit(dialog, { Email: 'writer@example.com', Phone: '+1 (555) 123-4567' }, 'Save');
  await row.getByText('writer@example.com').waitFor();
  const account = await first.get('/auth/account');
  expect([account.email, new Set(account.roles)]).toEqual(['writer@example.com', new Set(roles)]);

  await choose('Reset password');
  await press(dialog, 'Reset password');
  const second = await signInAsShown();
  await choose('Disable');
  await press(dialog, 'Disable');
  await row.getByText('Disabled').waitFor();
  expect((await second.fetch('/auth/account')).status).toBe(401);
  await choose('Enable');
  await row.getByText('Active').waitFor();
  await choose('Delete');
  await press(dialog, 'Delete');
  await page.getByText('No user matches').waitFor();
});

const settings = await freshSettings();
const url = `http://127.0.0.1:${settings.VAMS_PORT}`;
const provider = await startProvider(`${url}/app/`);

test('the provider signs a user in at the address that they asked for, and out again', async () => {
  const only = { VAMS_PASSWORD_SIGN_IN: 'false', VAMS_ADMIN_USER: 'owner' };
  const server = spawnServer({ ...settings, ...provider.settings, ...only });
  await using running = new AsyncDisposableStack();
  running.defer(() => server.stop().then(() => rm(settings.VAMS_DATA_DIR, { recursive: true })));
  await server.ready;
  const tolerate = new RegExp(`^Left for ${provider.issuer}/|status of 503`);
  const page = await open('/?code=forged&state=forged', { user: null, url, tolerate });
  await page.getByText('was not started in this tab').waitFor();
  expect(await page.getByLabel('Password').count()).toBe(0);
  await press(page, 'Continue with Example ID');
  await press(page, 'Refuse');
  await page.getByText('The provider did not sign you in: It was refused').waitFor();

  await page.goto('/app/admin/users?q=own');
  await press(page, 'Continue with Example ID');
  await page.getByLabel('Second factor').check();
  await submit(page, { Account: 'owner' }, 'Log in');
  await page.getByText('Your identity provider keeps the accounts').waitFor();
  await page.getByRole('row', { name: 'owner admin' }).waitFor();
  expect(page.url()).toBe(`${url}/app/admin/users?q=own`);

  await page.goto('/app/account');
  await page.getByText('With a second factor').waitFor();
  await press(page, 'Sign out of both');
  await press(page, 'Log out');
  await press(page, 'Continue with Example ID');
  await page.getByLabel('Account').waitFor();
}, 120_000);
