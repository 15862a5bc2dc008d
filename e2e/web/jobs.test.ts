import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { boxGlb } from '#test/gltf/build';
import { Api, assetPath, flatBom } from '../support/api.js';
import { productView } from '../support/plmxml.js';
import { PASSWORD, signedInUser } from '../support/users.js';
import { expectAccessible, open } from './browser.js';
import { button } from './controls.js';

const api = new Api();
const folder = mkdtempSync(join(tmpdir(), 'vams-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

const heading = (page, name) => page.getByRole('heading', { name, exact: true });
const linesOf = (page, name) => page.getByRole('list', { name, exact: true }).getByRole('listitem');

async function start(page, kind) {
  await button(page, 'New job').click();
  await page.getByRole('menuitem', { name: kind }).click();
}

async function choose(page, control, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), control.click()]);
  await chooser.setFiles(files);
}

test('an export is planned, imported, combined, and rebuilt when a part changes', async () => {
  const databaseId = await api.createDatabase();
  const assets = async () => (await api.get(`/database/${databaseId}/assets`)).Items;
  const children = [
    ['wheel', 1, -1],
    ['wheel', 2, 1],
    ['frame', 3],
  ];
  const parts = { cart: { children }, wheel: { file: 'CAD\\Wheel.glb' }, frame: { file: 'x.jt' } };
  mkdirSync(join(folder, 'cart/cad'), { recursive: true });
  writeFileSync(join(folder, 'cart/cart.plmxml'), productView(parts));
  writeFileSync(join(folder, 'cart/cad/wheel.glb'), boxGlb());

  const page = await open(`/jobs?database=${databaseId}`);
  await page.getByText('No jobs yet').waitFor();
  await start(page, 'Import PLM XML');
  await button(page, 'Show the plan').click();
  await page.getByText('Choose the folder of the export').waitFor();
  await choose(page, button(page, 'Choose a folder'), join(folder, 'cart'));
  await page.getByText('2 files, 1 of them XML').waitFor();
  await expectAccessible(page);
  await button(page, 'Show the plan').click();

  await heading(page, 'Planned changes').waitFor();
  expect(await linesOf(page, 'Planned changes').allInnerTexts()).toContain(
    'Create the asset "wheel_A"',
  );
  expect(await linesOf(page, 'Problems').innerText()).toMatch(/"frame_A".*"x.jt" is not in/);
  expect(await assets()).toEqual([]);
  await expectAccessible(page);

  await button(page, 'Import now').click();
  await button(page, 'Combine into one model').click();
  await page.getByLabel('Allow missing parts').check();
  await button(page, 'Combine').click();
  await page.getByText('Up to date with the 3 assets').waitFor();
  expect(await linesOf(page, 'Warnings').innerText()).toMatch(/^frame_A has no geometry/);
  await expectAccessible(page);

  const named = Object.fromEntries((await assets()).map((asset) => [asset.assetName, asset]));
  const { assetId } = named.wheel_A;
  await api.upload({ databaseId, assetId }, { '/wheel.glb': boxGlb({ size: [2, 2, 2] }) });
  await page.reload();
  await page.getByText('wheel_A has changed since this was built').waitFor();
  await button(page, 'Review changes').click();
  expect(await linesOf(page, 'Changes').innerText()).toBe('wheel_A: /wheel.glb has a new version');
  await page.getByLabel('Update this asset').check();
  await expectAccessible(page);
  await button(page, 'Rebuild').click();
  await heading(page, 'Rebuild cart_A combined').waitFor();
  await page.getByText('Up to date with the 3 assets').waitFor();
  const built = named['cart_A combined'];
  expect(await api.get(`${assetPath(built)}/build-changes`)).toMatchObject({ upToDate: true });

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download cart_A__COMBINED.glb').click(),
  ]);
  expect(await download.failure()).toBeNull();
  await page.getByRole('link', { name: 'Open in the viewer' }).click();
  await page.waitForURL(`**/assets/${built.assetId}?file=%2Fcart_A__COMBINED.glb`);
  await page.locator('[data-viewer]').waitFor();

  await page.goto(`/app/jobs?database=${databaseId}`);
  await page.getByRole('link', { name: 'Import cart' }).waitFor();
  expect(await page.locator('tbody td:nth-child(-n + 2)').allInnerTexts()).toEqual(
    [
      ['Rebuild cart_A combined', 'Succeeded'],
      ['Combine cart_A', 'Succeeded'],
      ['Import cart', '1 problem'],
      ['Dry run of cart', '1 problem'],
    ].flat(),
  );
  await start(page, 'Combine linked assets');
  await page.getByRole('combobox', { name: 'Top asset' }).click();
  await page.getByRole('option', { name: 'cart_A', exact: true }).click();
  expect(await page.getByLabel('Name of the new asset').inputValue()).toBe('cart_A combined');
  await expectAccessible(page);

  await api.upload({ databaseId, assetId }, { '/wheel.glb': boxGlb() });
  const role = await api.createTemplateRole('database-readonly', { DATABASE_ID: databaseId });
  const { userId } = await signedInUser(api, (await api.createHolder([role])).userId);
  const user = { userId, password: PASSWORD };
  const reading = await open(`/databases/${databaseId}/assets/${built.assetId}`, { user });
  await button(reading, 'Review changes').click();
  await linesOf(reading, 'Changes').waitFor();
  expect(await button(reading, 'Rebuild').count()).toBe(0);
  await reading.goto('/app/jobs');
  await reading.getByText('No jobs yet').waitFor();
  expect(await button(reading, 'New job').count()).toBe(0);
}, 240_000);

test('a BOM names its culprits, a model is kept, and a running job is stopped', async () => {
  const databaseId = await api.createDatabase();
  await api.createAsset(databaseId, { assetName: 'Box', files: { '/box.glb': boxGlb() } });
  const page = await open('/jobs');
  await start(page, 'Assemble a BOM');
  await page.getByRole('dialog').getByRole('combobox', { name: 'Database' }).fill(databaseId);
  await page.getByRole('option', { name: databaseId }).click();
  const buffer = Buffer.from(`\uFEFF${JSON.stringify(flatBom('Box', '<b>Lid</b>'))}`, 'utf16le');
  const file = { name: 'Crate.json', mimeType: 'application/json', buffer };
  await choose(page, page.getByLabel('Bill of materials'), file);
  await button(page, 'More options').click();
  await page.getByLabel('Matrix layout').selectOption('row-major');
  await expectAccessible(page);
  await button(page, 'Assemble').click();
  await heading(page, 'Assemble Crate').waitFor();
  expect(await linesOf(page, 'Problems').innerText()).toContain('"<b>Lid</b>" matches no asset');

  const job = await api.runJob(databaseId, { bom: flatBom('Box') });
  await page.goto(`/app/databases/${databaseId}/jobs/${job.jobId}`);
  await button(page, 'Keep as an asset').click();
  await button(page, 'Keep').click();
  await page.getByRole('link', { name: 'Open in the viewer' }).waitFor();

  // No real job stays running for as long as a slow browser needs, so this one is played.
  const progress = { phase: 'Reading parts', done: 1, total: 4 };
  const played = { ...job, status: 'running', progress, result: undefined, finishedAt: undefined };
  await page.route(`**/database/${databaseId}/jobs/${job.jobId}`, (route) => {
    if (route.request().method() === 'DELETE') played.status = 'cancelled';
    return route.fulfill({ json: played });
  });
  await page.goto(`/app/databases/${databaseId}/jobs/${job.jobId}`);
  await page.getByText('25%').waitFor();
  progress.done = 3;
  await page.getByText('75%').waitFor();
  await expectAccessible(page);
  await button(page, 'Stop').click();
  await button(page, 'Stop the job').click();
  await page.getByText('The job was stopped').waitFor();
}, 240_000);
