// The asset page's file tree at 500 and at 50,000 files, beside 50,000 rows drawn all at once.
import { readFile, rm } from 'node:fs/promises';
import { cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { toStoredSession, VamsClient } from '@vams/sdk';
import pg from 'pg';
import type { Page } from 'playwright-core';
import { launchChromium } from '../../test/chromium.js';
import { freshSettings, spawnServer } from '../../test/server.js';

const SIZES = [500, 50_000];
const FRAMES = 120;
const KEYS = 40;

/** Half of the files lie in one folder, and the rest in folders of a hundred. */
async function seed(dataFolder: string, assetId: string, count: number): Promise<void> {
  const read = (name: string): Promise<string> =>
    readFile(join(dataFolder, 'postgres/data', name), 'utf8');
  const client = new pg.Client({
    host: '127.0.0.1',
    port: Number((await read('postmaster.pid')).split('\n')[3]),
    user: 'vams',
    password: await read('vams-password'),
    database: 'postgres',
    // Without the triggers that feed search.
    options: '-c search_path=catalogue -c session_replication_role=replica',
  });
  await client.connect();
  await client.query(
    `WITH new AS (
      INSERT INTO files (asset_key, path, version)
      SELECT key, CASE WHEN n % 2 = 0 THEN format('/frames/frame %s.dat', n)
        ELSE format('/tiles/%s/%s.dat', n / 200, left(md5(n::text), 12)) END, 1
      FROM assets, generate_series(1, $2::int) AS n WHERE asset_id = $1
      RETURNING key, path)
    INSERT INTO file_versions (file_key, number, blob_key, size, sha256, content_type, created_by)
    SELECT key, 1, 'files/' || key, 1000 + key, encode(sha256(path::bytea), 'hex'),
      'application/octet-stream', 'admin' FROM new`,
    [assetId, count],
  );
  await client.query('ANALYZE');
  await client.end();
}

/** Gives the CPU time that the page's main thread spends on some work, in milliseconds. */
async function meter(page: Page): Promise<(work: () => Promise<unknown>) => Promise<number>> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const spent = async (): Promise<number> => {
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'ThreadTime')!.value;
  };
  return async (work) => {
    const before = await spent();
    await work();
    return (await spent()) - before;
  };
}

/** A fast fling: five new rows in each frame. */
function scroll(page: Page): Promise<void> {
  return page.getByRole('tree').evaluate(async (tree, frames) => {
    for (let frame = 0; frame < frames; frame++) {
      tree.scrollTop = (tree.scrollTop + 140) % (tree.scrollHeight - tree.clientHeight);
      await new Promise(requestAnimationFrame);
    }
  }, FRAMES);
}

async function measureTree(
  page: Page,
  address: string,
  count: number,
): Promise<Record<string, number>> {
  const shows = (text: string): Promise<unknown> =>
    page.waitForFunction((wanted) => document.body.textContent.includes(wanted), text, {
      polling: 50,
    });
  const started = performance.now();
  await page.goto(address);
  await shows('frames');
  const first = performance.now() - started;
  await shows(`${count.toLocaleString('en')} files,`);
  const all = performance.now() - started;

  const cpu = await meter(page);
  await page.getByRole('tree').press('Home');
  const opening = await cpu(() => page.keyboard.press('ArrowRight'));
  const scrolling = await cpu(() => scroll(page));
  const keys = await cpu(async () => {
    for (let key = 0; key < KEYS; key++) await page.keyboard.press('ArrowDown');
  });
  const rows = await page.getByRole('treeitem').count();
  const selecting = await cpu(() => page.keyboard.press('Control+a'));
  await page.getByLabel('Filter the files').focus();
  const filtering = await cpu(async () => {
    await page.keyboard.insertText('tiles');
    await shows(`${(count / 2).toLocaleString('en')} of`);
  });
  return {
    'First rows (ms)': first,
    'All files listed (ms)': all,
    'Rows in the document': rows,
    'Opening half of the files (CPU ms)': opening,
    'A frame of scrolling (CPU ms)': scrolling / FRAMES,
    'An arrow key (CPU ms)': keys / KEYS,
    'Selecting all (CPU ms)': selecting,
    'Filtering (CPU ms)': filtering,
  };
}

/** The same rows with the same styles, and no script behind them. */
async function measurePlainRows(page: Page, count: number): Promise<Record<string, number>> {
  const cpu = await meter(page);
  const opening = await cpu(() =>
    page.getByRole('tree').evaluate((tree, length) => {
      const plain = tree.cloneNode() as Element;
      const model = tree.querySelector('[role=treeitem]:not([aria-expanded])')!;
      for (let at = 0; at < length; at++) {
        plain.appendChild(model.cloneNode(true) as HTMLElement).style.top = `${28 * at}px`;
      }
      tree.replaceWith(plain);
    }, count / 2),
  );
  return {
    'Rows in the document': count / 2,
    'Opening half of the files (CPU ms)': opening,
    'A frame of scrolling (CPU ms)': (await cpu(() => scroll(page))) / FRAMES,
  };
}

const settings = await freshSettings();
const server = spawnServer(settings);
const browser = await launchChromium();
try {
  const { url, apiKey, password } = await server.ready;
  const api = new VamsClient({ url, apiKey });
  const tokens = await api.sessions.login({ userId: 'admin', password });
  const session = JSON.stringify(toStoredSession(tokens));
  const origins = [{ origin: url, localStorage: [{ name: 'vams-session', value: session }] }];
  const page = await browser.newPage({
    viewport: { width: 1360, height: 850 },
    locale: 'en',
    storageState: { cookies: [], origins },
  });
  page.setDefaultTimeout(120_000);
  await page.goto(`${url}/app/`);

  const [databaseId, description] = ['bench', 'For a benchmark'];
  await api.databases.create({ databaseId, description });
  const columns: Record<string, Record<string, number>> = {};
  for (const count of SIZES) {
    // The seeded files have no bytes, so no viewer is to open, or to be measured.
    const { assetId } = await api.assets.create({
      databaseId,
      description,
      assetName: 'Scan',
      isDistributable: false,
    });
    await seed(settings.VAMS_DATA_DIR, assetId, count);
    const address = `${url}/app/databases/${databaseId}/assets/${assetId}?file=/none`;
    columns[`${count} files`] = await measureTree(page, address, count);
  }
  columns['Every row drawn'] = await measurePlainRows(page, SIZES.at(-1)!);

  const table: Record<string, Record<string, number>> = {};
  for (const [column, figures] of Object.entries(columns)) {
    for (const [name, value] of Object.entries(figures))
      (table[name] ??= {})[column] = Number(value.toFixed(1));
  }
  console.log(`${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}`);
  console.table(table);
} finally {
  await browser.close();
  await server.stop();
  await rm(settings.VAMS_DATA_DIR, { recursive: true });
}
