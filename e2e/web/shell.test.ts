import { Api } from '../support/api.js';
import { expectAccessible, open } from './browser.js';

const admin = new Api();
const stranger = new Api(null);

test('the root leads to the first page that the user may see', async () => {
  const page = await open('/');
  await page.goto('/');
  await page.waitForURL('**/app/databases');
  await page.getByRole('heading', { name: 'Databases' }).waitFor();
  await expectAccessible(page);
});

test('an unknown address says so, and a tablet finds its way on through a drawer', async () => {
  const page = await open('/nowhere', { viewport: { width: 820, height: 1100 } });
  await page.getByText('There is no such page').waitFor();
  const assets = page.getByRole('link', { name: 'Assets', exact: true });
  expect(await assets.isVisible()).toBe(false);
  await page.getByRole('button', { name: 'Navigation' }).click();
  await expectAccessible(page);
  await assets.click();
  await page.waitForURL('**/app/assets');
  await assets.waitFor({ state: 'hidden' });
});

test('each page has a nonce of its own, and its scripts are cached for good', async () => {
  const [first, second] = await Promise.all([
    stranger.fetch('/app/'),
    stranger.fetch('/app/assets'),
  ]);
  const nonceOf = ({ headers }) =>
    /script-src 'nonce-(.+?)'/.exec(headers.get('content-security-policy'))[1];
  expect(nonceOf(first)).not.toBe(nonceOf(second));
  const { headers } = await stranger.fetch(/src="(.+?\.js)"/.exec(await first.text())[1]);
  expect(headers.get('cache-control')).toContain('immutable');
  expect(headers.get('content-encoding')).toBe('gzip');
});

test.each(['missing.js', '..%2Findex.html', '%00', 'a/..%2F..%2F..%2Fpackage.json'])(
  'the static file %s is refused',
  async (name) => {
    expect([400, 403, 404]).toContain((await stranger.fetch(`/app/static/${name}`)).status);
  },
);

test('the cookie counts only for reading bytes, and only from our own pages', async () => {
  const asset = await admin.createAsset(await admin.createDatabase(), {
    files: { '/a.txt': 'text' },
  });
  const base = `/database/${asset.databaseId}/assets/${asset.assetId}`;
  const status = async (path, { site = 'same-origin', method } = {}) => {
    const headers = { cookie: `other=1; vams_token=${admin.apiKey}`, 'sec-fetch-site': site };
    return (await stranger.fetch(base + path, { method, headers })).status;
  };
  expect(await status('/download/stream/a.txt')).toBe(200);
  expect(await status('/download/stream/a.txt', { site: 'same-site' })).toBe(401);
  expect(await status('/listFiles')).toBe(401);
  expect(await status('/archiveAsset', { method: 'DELETE' })).toBe(401);
});
