import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { VamsClient } from '@vams/sdk';
import type { Page } from 'playwright-core';
import { launchChromium } from '../../test/chromium.js';
import { freshSettings, spawnServer } from '../../test/server.js';

const SCRIPT_BUDGET = 300_000;
const SWITCHES = 50;
const ROOT = join(import.meta.dirname, '../..');
const databaseId = 'bench';
const sample = (name: string): Promise<Buffer> => readFile(join(ROOT, 'e2e/web/media', name));

const FILES = {
  '/triangle.obj': { viewer: 'threejs-viewer', content: 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' },
  '/manual.pdf': { viewer: 'pdf-viewer', content: await sample('manual.pdf') },
  '/parts.csv': { viewer: 'columnar-viewer', content: 'part,count\nbolt,4\n' },
  '/flag.png': { viewer: 'image-viewer', content: await sample('flag.png') },
  '/notes.json': { viewer: 'text-viewer', content: '{"part": "bolt"}' },
};

const settings = await freshSettings();
const server = spawnServer(settings);
const browser = await launchChromium();

async function storeAsset(): Promise<string> {
  const client = new VamsClient({ url: server.url, apiKey: server.apiKey });
  const description = 'For a benchmark';
  await client.databases.create({ databaseId, description });
  const asset = { databaseId, assetName: 'Samples', description, isDistributable: true };
  const { assetId } = await client.assets.create(asset);
  const files = Object.entries(FILES).map(([path, { content }]) => ({
    path,
    source: new Blob([content]),
  }));
  await client.uploadFiles({ databaseId, assetId }, files);
  return `/databases/${databaseId}/assets/${assetId}`;
}

/** As a link within the application does, without loading it again. */
function go(page: Page, address: string): Promise<void> {
  return page.evaluate((url) => {
    history.pushState(null, '', url);
    dispatchEvent(new PopStateEvent('popstate'));
  }, `/app${address}`);
}

async function view(page: Page, asset: string, path: keyof typeof FILES): Promise<void> {
  const { viewer } = FILES[path];
  await go(page, `${asset}?file=${path}&viewer=${viewer}`);
  await page.locator(`[data-viewer=${viewer}][data-viewer-state=ready]`).waitFor();
}

/** One visit with an empty cache, through every page that lies on the way to a file. */
async function measureScript(page: Page, asset: string): Promise<void> {
  const sizes: number[] = [];
  page.context().on('response', (response) => {
    if (/\.m?js$/.test(response.url())) sizes.push(Number(response.headers()['content-length']));
  });
  const steps: Record<string, { 'gzipped KB so far': number }> = {};
  function record(step: string): number {
    const bytes = sizes.reduce((sum, size) => sum + size, 0);
    steps[step] = { 'gzipped KB so far': Math.round(bytes / 1000) };
    return bytes;
  }

  await page.goto(`${server.url}/app/`);
  await page.getByLabel('User ID').fill('admin');
  record('Sign-in');
  await page.getByLabel('Password', { exact: true }).fill(server.password);
  await page.keyboard.press('Enter');
  await page.getByRole('link', { name: databaseId }).first().waitFor();
  record('Databases');
  for (const [step, address, title] of [
    ['A database', `/databases/${databaseId}`, databaseId],
    ['Search', '/search?q=Samples', 'Search'],
  ]) {
    await go(page, address);
    await page.getByRole('heading', { name: title, level: 1 }).waitFor();
    await page.getByText('Samples').first().waitFor();
    record(step);
  }
  // The image viewer is eager, so this is all that loads before any other viewer.
  await view(page, asset, '/flag.png');
  const before = record('An asset, with the eager viewers');

  const folder = join(ROOT, 'web/dist/static');
  const packed = (await readdir(folder)).filter((name) => /\.m?js\.gz$/.test(name));
  let all = 0;
  for (const name of packed) all += (await stat(join(folder, name))).size;
  steps['Baseline: all script at once'] = { 'gzipped KB so far': Math.round(all / 1000) };
  console.table(steps);
  check(before > 0 && before < SCRIPT_BUDGET, `Under ${SCRIPT_BUDGET / 1000} KB before a viewer`);
}

/** Keeps every context, so that only one that was released on purpose counts as gone. */
function watchContexts(): void {
  const contexts = new Set<unknown>();
  Object.assign(globalThis, { contexts });
  for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
    prototype.getContext = new Proxy(prototype.getContext, {
      apply(getContext, canvas, parameters) {
        const context = Reflect.apply(getContext, canvas, parameters);
        if (context && String(parameters[0]).includes('webgl')) contexts.add(context);
        return context;
      },
    });
  }
}

async function measureLeaks(page: Page, asset: string): Promise<void> {
  const devtools = await page.context().newCDPSession(page);
  async function count(): Promise<Record<string, number>> {
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await devtools.send('Runtime.getHeapUsage');
    const found = await page.evaluate(() => {
      const contexts: WebGLRenderingContext[] = [...Reflect.get(globalThis, 'contexts')];
      return {
        'contexts made': contexts.length,
        'contexts alive': contexts.filter((context) => !context.isContextLost()).length,
        stylesheets: document.styleSheets.length + document.adoptedStyleSheets.length,
      };
    });
    return { ...found, workers: page.workers().length, 'heap MB': Math.round(usedSize / 1e5) / 10 };
  }

  // Each round ends in the image viewer, which needs no context, sheet or worker of its own.
  const round = ['/triangle.obj', '/manual.pdf', '/parts.csv', '/notes.json', '/flag.png'] as const;
  for (const path of round) await view(page, asset, path);
  const first = await count();
  for (let done = 0; done < SWITCHES; done++) await view(page, asset, round[done % round.length]);
  const last = await count();
  await view(page, asset, '/triangle.obj');
  const model = await count();
  await view(page, asset, '/manual.pdf');
  console.table({
    'Baseline: each viewer opened once': first,
    [`After ${SWITCHES} switches`]: last,
    'With a model open': model,
    'With a PDF open': await count(),
  });
  check(last['contexts alive'] === 0 && model['contexts alive'] > 0, 'No WebGL context is left');
  check(last.stylesheets === first.stylesheets, 'No stylesheet is left');
}

function check(holds: boolean, target: string): void {
  console.log(`${target}: ${holds ? 'met' : 'MISSED'}`);
  if (!holds) process.exitCode = 1;
}

try {
  await server.ready;
  const asset = await storeAsset();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(watchContexts);
  await measureScript(page, asset);
  await measureLeaks(page, asset);
} finally {
  await browser.close();
  await server.stop();
  await rm(settings.VAMS_DATA_DIR, { recursive: true });
}
