import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { boxGlb } from '#test/gltf/build';
import { Api, flatBom, unique } from '../support/api.js';
import { PASSWORD, signedInUser } from '../support/users.js';
import { expectAccessible, open } from './browser.js';
import { button, confirm, drop, field } from './controls.js';
import { settled, stagePixels } from './viewer.js';

const admin = new Api();
const databaseId = unique('db');
const folder = mkdtempSync(join(tmpdir(), 'vams-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

const visit = (page, name) =>
  page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name, exact: true }).click();

async function expectRedModel(page) {
  expect(await (await settled(page)).getAttribute('data-viewer')).toBe('threejs-viewer');
  expect((await stagePixels(page)).red).toBeGreaterThan(0.02);
}

test('a newcomer signs in, stores a folder, assembles it, and finds their key in the log', async () => {
  const userId = unique('user');
  const email = `${userId}@example.com`;
  const { temporaryPassword } = await admin.post('/user/cognito', { userId, email });
  await admin.post('/user-roles', { userId, roleName: ['admin'] });

  const page = await open('/', { user: null });
  await field(page, 'User ID').fill(userId);
  await field(page, 'Password').fill(temporaryPassword);
  await button(page, 'Sign in').click();
  await field(page, 'New password').fill(PASSWORD);
  await field(page, 'Repeat it').fill(PASSWORD);
  await button(page, 'Continue').click();

  await button(page, 'New database').click();
  await field(page, 'Name').fill(databaseId);
  await field(page, 'Description').fill('Parts of a crate');
  await confirm(page, 'Create');

  mkdirSync(join(folder, 'Lid/cad'), { recursive: true });
  writeFileSync(join(folder, 'Lid/cad/lid.glb'), boxGlb({ color: [1, 0, 0, 1] }));
  writeFileSync(join(folder, 'Lid/notes.txt'), 'Paint it red');
  await drop(page, page.getByText('Drop files or a folder here'), join(folder, 'Lid'));
  await page.getByText('2 files to upload').waitFor();
  await confirm(page, 'Create');
  await page.getByText('Uploads finished').waitFor();
  await button(page, 'Close the uploads').click();
  await expectRedModel(page);

  await visit(page, 'Jobs');
  await button(page, 'New job').click();
  await page.getByRole('menuitem', { name: 'Assemble a BOM' }).click();
  await page.getByRole('dialog').getByRole('combobox', { name: 'Database' }).fill(databaseId);
  await page.getByRole('option', { name: databaseId }).click();
  const bom = flatBom('Lid', 'Lid');
  bom.scene.nodes[2].matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 2, 0, 0, 1];
  writeFileSync(join(folder, 'Crate.json'), JSON.stringify(bom));
  await page.locator('input[type=file]').setInputFiles(join(folder, 'Crate.json'));
  await button(page, 'Assemble').click();
  await page.getByRole('link', { name: 'Open in the viewer' }).click({ timeout: 90_000 });
  await expectRedModel(page);
  expect(await page.getByRole('treeitem', { name: 'Lid', exact: true }).count()).toBe(2);

  await visit(page, 'My API keys');
  await button(page, 'Create API Key').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill(unique('key'));
  await dialog.getByLabel('Description').fill('For a script');
  await button(dialog, 'Create API Key').click();
  const script = new Api(await dialog.getByText(/^vams_ak_/).innerText());
  await confirm(page, 'Done');
  const { Items: assets } = await script.get(`/database/${databaseId}/assets`);
  expect(assets.map(({ assetName }) => assetName).toSorted()).toEqual(['Crate', 'Lid']);

  const [{ apiKeyId }] = (await admin.get(`/auth/api-keys?userId=${userId}`)).Items;
  await admin.auditEvents({ stream: 'authentication', q: apiKeyId }, 1);
  await visit(page, 'Audit log');
  await page.getByLabel('Search events').fill(apiKeyId);
  await page.waitForURL(/q=/);
  const uses = page.getByRole('table', { name: 'Audit events' }).getByRole('row');
  await uses
    .filter({ hasText: userId })
    .filter({ hasText: 'Authentication' })
    .getByRole('button')
    .first()
    .click();
  await page.getByRole('dialog').getByText(apiKeyId).first().waitFor();
}, 240_000);

test('a read-only user finds a model and views it, and is offered no change', async () => {
  const ownId = await admin.createDatabase();
  const assetName = unique('Flange');
  const files = { '/flange.glb': boxGlb({ color: [1, 0, 0, 1] }) };
  await admin.createAsset(ownId, { assetName, files });
  await admin.createAsset(await admin.createDatabase(), { assetName: `${assetName} hidden` });
  const role = await admin.createTemplateRole('database-readonly', { DATABASE_ID: ownId });
  const { userId } = await signedInUser(admin, (await admin.createHolder([role])).userId);

  const page = await open('/', { user: { userId, password: PASSWORD } });
  await page.getByRole('link', { name: ownId }).waitFor();
  expect(await page.locator('tbody tr').count()).toBe(1);
  expect(await button(page, 'New database').count()).toBe(0);
  expect(await page.getByRole('link', { name: 'Audit log' }).count()).toBe(0);

  await page.goto(`/app/search?q=${assetName}`);
  const hits = page.locator('main a[href*="/assets/"]');
  await hits.first().waitFor();
  expect(await hits.allTextContents()).toEqual([assetName]);
  await hits.click();
  await expectRedModel(page);
  expect(await page.getByRole('button', { name: /^(Upload|Add|Edit)/ }).count()).toBe(0);
  await expectAccessible(page);

  await page.goto('/app/admin/users');
  await page.getByText('You do not have access to this page').waitFor();
}, 120_000);
