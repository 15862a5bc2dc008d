import { readFile } from 'node:fs/promises';
import { checkExport } from '@vams/audit-chain';
import { Api } from '../support/api.js';
import { expectAccessible, open } from './browser.js';

const admin = new Api();

test('an administrator finds refusals, reads one, exports them and verifies the log', async () => {
  const outsider = await admin.createUser([]);
  const markup = '<img src=x onerror=alert(1)>';
  for (let count = 0; count < 52; count++) await outsider.send('GET', '/roles');
  await outsider.send('GET', `/database/${encodeURIComponent(markup)}`);
  await admin.auditEvents({ user: outsider.userId, granted: false }, 53);

  const page = await open(`/admin/audit?user=${outsider.userId}&range=1h`);
  await page.getByRole('combobox', { name: 'Outcome' }).click();
  await page.getByRole('option', { name: 'Refused' }).click();
  await page.waitForURL(/granted=false/);
  await page.getByText('53 events', { exact: true }).waitFor();
  const rows = page.getByRole('table', { name: 'Audit events' }).getByRole('button');
  await page.getByRole('button', { name: 'Older' }).click();
  await rows.nth(3).waitFor({ state: 'detached' });
  expect(await rows.count()).toBe(3);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Newer' }).click();

  await rows.filter({ hasText: markup }).click();
  await page.getByRole('dialog').getByText('[AUTHORIZATION][authorized: false]').waitFor();
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Export' }).click();
  const downloading = page.waitForEvent('download');
  await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
  const text = await readFile(await (await downloading).path(), 'utf8');
  expect(await checkExport(text.split('\n'))).toMatchObject({ ok: true, events: 53 });

  const bars = page.getByRole('toolbar', { name: 'Events over time' }).getByRole('button');
  await bars.first().focus();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await page.waitForURL(/from=.*to=/);
  await page.getByText('No events match').waitFor();

  // The whole log of a shared server can be long, and the route has tests of its own.
  await page.route('**/audit/verify', (route) =>
    route.continue({ url: `${route.request().url()}?stream=auth-changes` }),
  );
  await page.getByRole('button', { name: 'Integrity' }).click();
  await page.getByRole('button', { name: 'Verify' }).click();
  await page.getByText('The log is intact').waitFor();
  await expectAccessible(page);
});
