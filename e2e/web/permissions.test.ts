import { jest } from '@jest/globals';
import { Api, assetPath, unique } from '../support/api.js';
import { outcome } from '../support/outcome.js';
import { PASSWORD, signedInUser } from '../support/users.js';
import { expectAccessible, open } from './browser.js';
import { button } from './controls.js';

// Each is a long walk.
jest.setTimeout(180_000);

const admin = new Api();
const databaseId = await admin.createDatabase();
const assetName = unique('Gearbox');
const asset = await admin.createAsset(databaseId, { assetName, tags: ['locked'] });

const constraintsOf = async (role) =>
  (await admin.get(`/auth/constraints?roleName=${role}`)).message.Items;

async function submit(page, name) {
  const form = page.getByRole('dialog').locator('form');
  await button(form, name).click();
  await form.waitFor({ state: 'detached' });
}

test('a role gets a template, a member and a deny, and the check explains the outcome', async () => {
  const role = unique('role');
  const member = await admin.createUser([]);
  const page = await open('/admin/roles');
  const dialog = page.getByRole('dialog');
  await button(page, 'New role').click();
  await dialog.getByLabel('Name').fill(role);
  await dialog.getByLabel('Description').fill('<b>Engineers</b>');
  await submit(page, 'Create role');
  await page.getByText('<b>Engineers</b>').waitFor();

  await button(page, 'Import template').click();
  await dialog.getByRole('combobox', { name: 'Template' }).click();
  await page.getByRole('option', { name: 'database-user' }).click();
  await dialog.getByRole('combobox', { name: 'Database' }).fill(databaseId);
  await page.getByRole('option', { name: databaseId }).click();
  await dialog.getByText(`Work on assets in ${databaseId}`).waitFor();
  await expectAccessible(page);
  expect(await constraintsOf(role)).toEqual([]);
  await submit(page, 'Import');

  await button(page, 'Add member').click();
  await dialog.getByRole('combobox', { name: 'User ID' }).fill(member.userId);
  await page.getByRole('option', { name: member.userId }).click();
  await submit(page, 'Add');
  await page.getByRole('cell', { name: member.userId, exact: true }).waitFor();
  await expectAccessible(page);
  const change = () => outcome(member, 'PUT', assetPath(asset), { description: 'Changed' });
  expect(await change()).toBe('200');

  await page.getByRole('link', { name: 'New constraint' }).click();
  await page.getByLabel('Name', { exact: true }).fill(`${role} lock`);
  await page.getByLabel('Description').fill('Locked assets stay as they are');
  const all = page.getByRole('group', { name: 'All of these hold' });
  await all.getByLabel('Field').selectOption('tags');
  await all.getByLabel('Value').fill('(?i)locked');
  await all.getByText('The pattern "(?i)locked" on tags is refused').waitFor();
  await all.getByLabel('Operator').selectOption('is_one_of');
  await all.getByLabel('Value').fill('locked\nreleased\n');
  await page.getByLabel('GET').selectOption('');
  await page.getByLabel('PUT').selectOption('deny');
  const meaning = page.getByRole('region', { name: 'Meaning' });
  await meaning.getByLabel('assetName').fill('Bolt');
  await page.keyboard.press('Enter');
  await meaning.getByText('Not covered').waitFor();
  const any = page.getByRole('group', { name: 'Any one of these holds' });
  await button(any, 'Add criterion').click();
  await button(page, 'Create constraint').click();
  await any.getByText('Enter a value').waitFor();
  await any.getByLabel('Field').selectOption('assetName');
  await any.getByLabel('Value').fill('Bol.');
  await meaning.getByText('Covered', { exact: true }).waitFor();
  await page.getByText('The second list widens the constraint').waitFor();
  await expectAccessible(page);
  await button(page, 'Create constraint').click();
  await page.getByRole('link', { name: `${role} lock` }).waitFor();
  const lock = {
    objectType: 'asset',
    criteriaAnd: [{ field: 'tags', operator: 'is_one_of', value: ['locked', 'released'] }],
    criteriaOr: [{ field: 'assetName', operator: 'equals', value: 'Bol.' }],
    groupPermissions: [{ groupId: role, permission: 'PUT', permissionType: 'deny' }],
  };
  expect(await constraintsOf(role)).toContainEqual(expect.objectContaining(lock));
  expect(await change()).toBe('403 OBJECT_FORBIDDEN');

  await button(page, 'Check access').click();
  await dialog.getByRole('combobox', { name: 'User ID' }).fill(member.userId);
  await page.getByRole('option', { name: member.userId }).click();
  await dialog.getByLabel('Path').fill(assetPath(asset));
  await button(dialog, 'Check').click();
  await dialog.getByText(`Allowed: the constraint "${role}-assets"`).waitFor();
  await dialog.getByLabel('About').selectOption('asset');
  await dialog.getByLabel('Action').selectOption('PUT');
  await dialog.getByRole('combobox', { name: 'Asset' }).fill(assetName);
  await page.getByRole('option', { name: assetName }).click();
  await button(dialog, 'Check').click();
  await dialog.getByText('Refused at tier 2').waitFor();
  await expectAccessible(page);
  await dialog.getByRole('link', { name: `${role} lock` }).click();
  await page.getByLabel('PUT').selectOption('allow');
  await button(page, 'Save constraint').click();
  await button(page, `Remove ${member.userId}`).waitFor();
  expect(await change()).toBe('200');
  await button(page, `Remove ${member.userId}`).click();
  await submit(page, 'Remove');
  expect(await change()).toBe('403 ROUTE_FORBIDDEN');
});

test('a template file is imported however it was saved, and makes its role', async () => {
  const role = unique('role');
  const page = await open('/admin/constraints');
  const dialog = page.getByRole('dialog');
  await page.getByLabel(/^Filter/).fill(role);
  await page.getByText('Nothing matches').waitFor();
  await button(page, 'Import template').click();
  const choose = (text, encoding) =>
    dialog.locator('input[type=file]').setInputFiles({
      name: 'prüfer.json',
      mimeType: 'application/json',
      buffer: Buffer.from(text, encoding),
    });
  await choose('{"constraints": ');
  await dialog.getByText('prüfer.json is not JSON').waitFor();
  const constraint = {
    name: '{{ROLE_NAME}}-tags',
    description: 'Für Prüfer',
    objectType: 'tag',
    criteriaAnd: [{ field: 'tagName', operator: 'starts_with', value: '{{PREFIX}}' }],
    groupPermissions: [{ action: 'GET', type: 'allow' }],
  };
  await choose(`\ufeff${JSON.stringify({ constraints: [constraint] })}\r\n`, 'utf16le');
  await dialog.getByRole('combobox', { name: 'PREFIX' }).fill('v1.');
  await dialog.getByRole('combobox', { name: 'Role' }).fill(role);
  await dialog.getByText('1 constraint will be made').waitFor();
  await submit(page, 'Create role and import');
  expect(await admin.get(`/roles/${role}`)).toMatchObject({ description: 'prüfer.json' });
  expect(await constraintsOf(role)).toMatchObject([
    { description: 'Für Prüfer', criteriaAnd: [{ value: 'v1\\.' }] },
  ]);

  await button(page, `Actions for ${role}-tags`).waitFor();
  await expectAccessible(page);
  await button(page, `Actions for ${role}-tags`).click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await submit(page, 'Delete constraint');
  await page.getByText('Nothing matches').waitFor();
});

describe('an API key', () => {
  async function takeSecret(page) {
    await submit(page, 'Create API Key');
    const secret = await page
      .getByRole('dialog')
      .getByText(/^vams_ak_/)
      .innerText();
    return new Api(secret);
  }

  test('is made for a user, shown once, changed and deleted', async () => {
    const { userId } = await admin.createHolder(['basicReadOnly']);
    const name = unique('key');
    const page = await open('/admin/api-keys');
    const dialog = page.getByRole('dialog');
    await page.getByLabel(/^Filter/).fill(userId.toUpperCase());
    await button(page, 'Create API Key').click();
    await dialog.getByLabel('Name').fill(name);
    await dialog.getByRole('combobox', { name: 'User ID' }).fill(unique('nobody'));
    await dialog.getByLabel('Description').fill('Nightly build');
    expect(await dialog.getByLabel('Expiration Time').isDisabled()).toBe(true);
    for (const [date, words] of [
      ['2090/02/30', 'Enter a date as YYYY/MM/DD'],
      ['2090/2/28', 'holds no role'],
    ]) {
      await dialog.getByLabel('Expiration Date').fill(date);
      await button(dialog, 'Create API Key').click();
      await dialog.getByText(words).waitFor();
    }
    await expectAccessible(page);
    await dialog.getByRole('combobox', { name: 'User ID' }).fill(userId);
    await page.getByRole('option', { name: userId }).click();
    const caller = await takeSecret(page);
    await button(dialog, 'Done').click();
    const keyOf = async () =>
      (await admin.get(`/auth/api-keys?userId=${userId}`)).Items.find((key) => key.name === name);
    expect(await keyOf()).toMatchObject({ expiresAt: '2090-02-28T23:59:59.000Z' });
    expect(await outcome(caller, 'GET', assetPath(asset))).toBe('200');

    await page.getByRole('radio', { name }).check();
    await expectAccessible(page);
    await button(page, 'Edit').click();
    await button(dialog, 'Clear').click();
    await dialog.getByRole('switch').uncheck();
    await submit(page, 'Update API Key');
    await page.getByRole('row', { name }).getByText('Inactive').waitFor();
    expect(await keyOf()).not.toHaveProperty('expiresAt');
    expect(await outcome(caller, 'GET', assetPath(asset))).toBe('401 CREDENTIAL_INVALID');
    expect(await page.content()).not.toContain(caller.apiKey);

    await button(page, 'Delete').click();
    await submit(page, 'Delete');
    expect(await keyOf()).toBeUndefined();
  });

  test('can be had by a read-only user, who gets no page of the administration', async () => {
    const { userId } = await signedInUser(admin);
    await admin.post('/user-roles', { userId, roleName: ['basicReadOnly'] });
    const page = await open('/api-keys', { user: { userId, password: PASSWORD } });
    await page.getByText('No API keys yet').waitFor();
    const links = await page.getByRole('navigation').getByRole('link').allInnerTexts();
    expect(links.slice(-5)).toEqual(['Databases', 'Assets', 'Search', 'Jobs', 'My API keys']);
    await button(page, 'Create API Key').click();
    await page.getByRole('dialog').getByLabel('Name').fill(unique('key'));
    await page.getByRole('dialog').getByLabel('Description').fill('For my scripts');
    const caller = await takeSecret(page);
    expect(await caller.get(`/auth/loginProfile/${userId}`)).toMatchObject({
      roles: ['basicReadOnly'],
    });
  });
});
