import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describeWithCorpus } from '#test/corpus';
import { expectAccessible, open } from './browser.js';
import { button } from './controls.js';
import {
  assetWith,
  corpusFiles,
  openViewer,
  settled,
  show,
  stagePixels,
  viewerAddress,
} from './viewer.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const media = (name) => fs.readFileSync(join(ROOT, 'e2e/web/media', name));
const lines = (count, line) =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');
const cellsOf = (page, row) =>
  page.locator(`[aria-busy=false] [aria-rowindex="${row + 1}"] [role=cell]`);

async function choose(page, name) {
  await page.getByRole('button', { name: /^Viewer: / }).click();
  await page.getByRole('menuitem', { name: new RegExp(`^${name}`) }).click();
}

/** Red on the left, blue on the right. */
const FLAG = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"><path d="M0 0h200v200H0z" fill="red"/><path d="M200 0h200v200H200z" fill="blue"/>`;
const flag = media('flag.png');
const MARK = `localStorage.setItem('ran', 'yes'); document.documentElement.setAttribute('ran', 'yes')`;

/** Two seconds of 8-bit sound at 8 kHz, of which the first is silent. */
function wav() {
  const samples = Buffer.alloc(16_000, 128).map((rest, at) =>
    at < 8000 ? rest : rest + 100 * Math.sin(at / 3),
  );
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const parts = [
    'RIFF',
    words(16_036),
    'WAVEfmt ',
    words(16, 0x10001, 8000, 8000, 0x80001),
    'data',
    words(16_000),
    samples,
  ];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

const asset = await assetWith({
  '/FLAG.PNG': flag,
  '/broken.png': 'no image',
  '/part.jt': 'bytes',
  '/part.jt.previewFile.png': flag,
  '/bare.jt': 'bytes',
  '/red.webm': media('red.webm'),
  '/red.wmv': media('red.wmv'),
  '/sound-only.mkv': media('mpeg4-and-opus.mkv'),
  '/tone.wav': wav(),
  '/manual.pdf': media('manual.pdf'),
  '/locked.pdf': media('locked.pdf'),
  '/broken.pdf': 'no document',
  '/settings.JSON': Buffer.from('\uFEFF{\r\n  "<b>Größe</b>": 12\r\n}', 'utf16le'),
  '/old.txt': Buffer.from([0xe4, 0xe0]),
  '/long.log': lines(700_000, (n) => `line ${n}.`),
  '/parts.csv': Buffer.from('Teil;Maß\nTür;10,5\nÖse;9\nStift;\n', 'latin1'),
  '/many.csv': `n,twice\n${lines(300_000, (n) => `${n},${2 * n}`)}`,
  '/parts.rds': fs.readFileSync(join(ROOT, 'web/test/viewers/rds/xz.rds')),
  '/broken.fcs': 'no events',
  '/site/look.css': 'h1 { color: rgb(0, 128, 0) } #note { color: blue }',
  '/site/page.html': `<!doctype html><meta http-equiv="refresh" content="0;url=/app/">
    <link rel="stylesheet" href="LOOK.css"><h1>Größe</h1><p id="note" style="color: red">Note</p>
    <img src="../FLAG.PNG"><img src="lost.png" onerror="${MARK}"><script>${MARK}</script>
    <a href="javascript:${MARK}">Run</a>`,
  '/script.SVG': `${FLAG}<script>${MARK}</script></svg>`,
  '/warm.txt': '#ff0000\n',
  '/cold.palette': '#0000ff\n',
  '/other.txt': 'plain words\n',
});

test('images, previews, and the frame around a viewer', async () => {
  const { page, frame } = await openViewer(asset, '/FLAG.PNG');
  expect(await frame.getAttribute('data-viewer')).toBe('image-viewer');
  const fitted = await stagePixels(page);
  expect(fitted.red).toBeGreaterThan(0.03);
  expect(fitted.blue).toBeCloseTo(fitted.red, 2);
  await button(page, 'Zoom in').click();
  expect((await stagePixels(page)).red / fitted.red).toBeCloseTo(1.25 ** 2, 1);
  await expectAccessible(page);

  const image = frame.getByRole('img', { name: 'FLAG.PNG' });
  await frame.locator('[data-viewer-stage]').click();
  for (let step = 0; step < 8; step++) await page.keyboard.press('+');
  const before = await image.boundingBox();
  await page.mouse.move(800, 500);
  await page.mouse.down();
  await page.mouse.move(850, 530);
  await page.mouse.up();
  const after = await image.boundingBox();
  expect([after.x - before.x, after.y - before.y].map(Math.round)).toEqual([50, 30]);

  const { width } = await frame.boundingBox();
  await button(page, 'Full screen').click();
  await button(page, 'Leave full screen').waitFor();
  expect((await frame.boundingBox()).width).toBeGreaterThan(width);
  await page.keyboard.press('Escape');
  await button(page, 'Wide').click();
  await page.locator('[data-viewer-mode=wide]').waitFor();

  await show(page, asset, '/part.jt');
  expect(await frame.getAttribute('data-viewer')).toBe('preview-viewer');
  expect((await stagePixels(page)).blue).toBeGreaterThan(0.03);
  await show(page, asset, '/bare.jt');
  await frame.getByText('This file has no preview').waitFor();

  await show(page, asset, '/broken.png', { state: 'error' });
  await frame.getByText('damaged, too large, or no PNG file').waitFor();
  await expectAccessible(page);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(frame, 'Download').click(),
  ]);
  expect(fs.readFileSync(await download.path(), 'utf8')).toBe('no image');
  await button(page, 'Open in Preview').click();
  await page.locator('[data-viewer=preview-viewer][data-viewer-state=ready]').waitFor();
  await show(page, asset, ['/FLAG.PNG', '/old.txt'], { state: 'error' });
  await frame.getByText('No viewer shows these together').waitFor();
});

test('video, audio and PDF', async () => {
  const { page, frame } = await openViewer(asset, '/red.webm');
  expect((await stagePixels(page)).red).toBeGreaterThan(0.3);
  await show(page, asset, '/red.wmv', { state: 'error' });
  await frame.getByText('lacks the codec for this WMV file').waitFor();
  await show(page, asset, '/sound-only.mkv');
  await frame.getByText('Only the sound plays').waitFor();

  await show(page, asset, '/tone.wav');
  await frame.getByText('0:02').waitFor();
  const bars = frame.locator('[data-viewer-stage] rect');
  expect(Number(await bars.nth(30).getAttribute('height'))).toBeLessThan(0.1);
  expect(Number(await bars.nth(90).getAttribute('height'))).toBeGreaterThan(1.5);

  const fetched = [];
  page.context().on('response', (response) => response.ok() && fetched.push(response.url()));
  await show(page, asset, '/manual.pdf');
  expect((await stagePixels(page)).red).toBeGreaterThan(0.05);
  // Without the character map, these letters could not be known.
  await frame.locator('.textLayer').getByText('歯車').waitFor();
  expect(fetched.join()).toMatch(/static\/pdfjs-dist-[\d.]+\/cmaps\//);
  await frame.locator('.textLayer').getByText('Unpacking').dblclick();
  expect(await page.evaluate(() => String(getSelection()))).toBe('Unpacking');
  await frame.getByRole('searchbox', { name: 'Find' }).fill('rotor');
  await frame.getByText('1 of 3').waitFor();
  await expectAccessible(page);
  await frame.getByRole('textbox', { name: 'Page' }).fill('3');
  await page.keyboard.press('Enter');
  await frame.locator('.textLayer').getByText('Flying').waitFor();
  expect((await stagePixels(page)).blue).toBeGreaterThan(0.05);
  const sheet = frame.locator('.page').last();
  const { height } = await sheet.boundingBox();
  await button(page, 'Zoom out').click();
  expect((await sheet.boundingBox()).height / height).toBeCloseTo(0.8, 1);

  await show(page, asset, '/locked.pdf');
  await frame.getByLabel('needs a password').fill('barley');
  await button(frame, 'Open').click();
  await frame.getByText('That password is wrong').waitFor();
  await frame.getByLabel('needs a password').fill('sesame');
  await button(frame, 'Open').click();
  await frame.getByText('Unpacking').waitFor();
  await show(page, asset, '/broken.pdf', { state: 'error' });
  await frame.getByText('damaged, or no PDF').waitFor();
});

test('text and tables, however they were saved and however long they are', async () => {
  const { page, frame } = await openViewer(asset, '/settings.JSON');
  expect(await frame.locator('[data-line="2"] [data-kind=attr]').innerText()).toBe(
    '"<b>Größe</b>"',
  );
  const colors = await frame
    .locator('[data-line="2"] span')
    .evaluateAll((all) => all.map((span) => getComputedStyle(span).color));
  expect(new Set(colors).size).toBe(3);
  await expectAccessible(page);
  await show(page, asset, '/old.txt');
  await frame.getByLabel('Code page').selectOption('windows-1251');
  await frame.getByText('да', { exact: true }).waitFor();

  await show(page, asset, '/long.log');
  await frame.getByRole('searchbox', { name: 'Find' }).fill('LINE 500000.');
  await frame.locator('[data-line="500000"] mark').waitFor();
  expect(await frame.locator('[data-line]').count()).toBeLessThan(200);
  await button(page, 'Next part').click();
  await frame.getByRole('searchbox', { name: 'Find' }).fill('line 700000');
  await frame.locator('mark').getByText('line 700000').waitFor();

  await show(page, asset, '/parts.csv');
  expect(await frame.getAttribute('data-viewer')).toBe('text-viewer');
  await choose(page, 'Table');
  await button(page, 'Maß').click();
  await cellsOf(page, 1).getByText('Öse').waitFor();
  expect(await frame.getByRole('cell').allInnerTexts()).toEqual([
    'Öse',
    '9',
    'Tür',
    '10,5',
    'Stift',
    '',
  ]);
  await expectAccessible(page);

  await show(page, asset, '/many.csv', { viewer: 'columnar-viewer' });
  await frame.getByRole('table').evaluate((table) => table.scrollTo(0, table.scrollHeight));
  await cellsOf(page, 300_000).getByText('600000').waitFor();
  expect(await frame.getByRole('row').count()).toBeLessThan(100);
  await frame.getByLabel('Filter rows').fill('599998');
  await frame.getByText('1 of 300,000 rows').waitFor();
  expect(await cellsOf(page, 1).allInnerTexts()).toEqual(['299999', '599998']);

  await show(page, asset, '/parts.rds');
  expect((await cellsOf(page, 1).allInnerTexts()).slice(0, 3)).toEqual(['1', 'Bolt M4', '0.3']);
  await show(page, asset, '/broken.fcs', { state: 'error' });
  await frame.getByText('does not start with an FCS header').waitFor();
});

test('a stored page looks right, but neither it nor an SVG runs script, in a viewer or by its address', async () => {
  const { page, frame } = await openViewer(asset, '/site/page.html', {
    tolerate: /sandboxed|Content Security Policy/,
  });
  const inner = frame.frameLocator('iframe');
  const colorOf = (selector) =>
    inner.locator(selector).evaluate((node) => getComputedStyle(node).color);
  expect([await colorOf('h1:text("Größe")'), await colorOf('#note')]).toEqual([
    'rgb(0, 128, 0)',
    'rgb(255, 0, 0)',
  ]);
  expect((await stagePixels(page)).blue).toBeGreaterThan(0.03);
  await frame.getByText(/scripts, which do not run.*lost\.png/).waitFor();
  await inner.getByText('Run').click();
  expect(
    await inner.locator('html').evaluate((html) => [html.getAttribute('ran'), origin]),
  ).toEqual([null, 'null']);
  // The sandbox holds by itself, for a script that was not taken out.
  await frame.locator('iframe').evaluate((iframe, script) => {
    const { nonce } = document.querySelector('meta[property=csp-nonce]');
    iframe.srcdoc = `<script nonce="${nonce}">document.documentElement.setAttribute('ran', 'yes'); ${script}</script><p>After`;
  }, MARK);
  await inner.getByText('After').waitFor();
  expect(await inner.locator('html').getAttribute('ran')).toBeNull();

  await show(page, asset, '/script.SVG');
  expect((await stagePixels(page)).red).toBeGreaterThan(0.1);

  const tab = await page.context().newPage();
  for (const [path, content] of [
    ['site/page.html', 'h1'],
    ['script.SVG', 'path'],
  ]) {
    await tab.goto(`/database/${asset.databaseId}/assets/${asset.assetId}/download/stream/${path}`);
    await tab.locator(content).first().waitFor();
    expect(
      await tab.evaluate(() => [document.documentElement.getAttribute('ran'), origin]),
    ).toEqual([null, 'null']);
  }
  expect(await page.evaluate(() => localStorage.getItem('ran'))).toBeNull();
});

describeWithCorpus('public tables', () => {
  // The values are those of the CSV's own text, of FlowIO and of R.
  test('open with their cells', async () => {
    const tables = await assetWith(corpusFiles('csv', 'fcs', 'rds'));
    const page = await open('/nowhere');
    for (const [path, size, first] of [
      ['/csv/penguins_raw.csv', '344 rows · 17 columns', ['PAL0708', '1']],
      ['/fcs/3FITC_4PE_004.fcs', '94,569 rows · 4 columns', ['234', '58']],
      ['/fcs/B01 KC-A-W---91-US.fcs', '1,589 rows · 14 columns', ['7955', '27513']],
      ['/rds/test_dataframe.rds', '3 rows · 2 columns', ['a', '1']],
      ['/rds/test_dataframe_v3.rds', '3 rows · 2 columns', ['a', '1']],
    ]) {
      const frame = await show(page, tables, path, { viewer: 'columnar-viewer' });
      await frame.getByText(size).waitFor();
      expect((await cellsOf(page, 1).allInnerTexts()).slice(0, 2)).toEqual(first);
    }
  });
});

describe('a viewer that is added as docs/writing-a-viewer.md says', () => {
  const folder = fs.mkdtempSync(join(tmpdir(), 'vams-viewer-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));

  /** A copy of the application. Of its own viewers it has only the text one, to build sooner. */
  function copyApplication() {
    const otherViewer = /viewers[\\/](?!Text)\w+[\\/](\w+Component\.tsx|dependencies\.ts)$/;
    const filter = (path) =>
      !/[\\/]web[\\/](dist|test|node_modules|tsconfig\.json)$/.test(path) &&
      !otherViewer.test(path);
    fs.cpSync(join(ROOT, 'web'), join(folder, 'web'), { recursive: true, filter });
    for (const path of ['node_modules', 'web/node_modules', 'examples', 'packages']) {
      if (fs.existsSync(join(ROOT, path)))
        fs.symlinkSync(join(ROOT, path), join(folder, path), 'junction');
    }
  }

  /** A block's title is a file to write, or the list to add it to. */
  function follow(title, code) {
    const inside = (path) => join(folder, 'web/src/visualizerPlugin', path);
    const insert = (path, opening, text) =>
      fs.writeFileSync(
        inside(path),
        fs.readFileSync(inside(path), 'utf8').replace(opening, (found) => found + text),
      );
    if (title === 'viewers') return insert('config/viewerConfig.json', '"viewers": [', `${code},`);
    if (!title.includes('/')) return insert('viewers/manifest.ts', `${title} = {`, code);
    fs.mkdirSync(dirname(inside(title)), { recursive: true });
    return fs.writeFileSync(inside(title), code);
  }

  test('is picked by extension and content, shows several files, and leaves nothing behind', async () => {
    copyApplication();
    const guide = fs.readFileSync(join(ROOT, 'docs/writing-a-viewer.md'), 'utf8');
    const steps = [...guide.matchAll(/^```\w+ title="(.+)"\n([^]+?)^```/gm)];
    for (const [, title, code] of steps) follow(title, code);
    // Two more: one that crashes, and one that needs a flag that is off.
    const entry = JSON.parse(steps.find(([, title]) => title === 'viewers')[2]);
    const variant = (name, fields) =>
      follow('viewers', JSON.stringify({ ...entry, id: name, name, priority: 3, ...fields }));
    follow(
      'viewers/Crash/CrashComponent.tsx',
      `export default () => { throw new Error('Out of paint'); };`,
    );
    follow('VIEWER_COMPONENTS', `crash: 'Crash/CrashComponent',`);
    variant('Crash', { componentPath: 'crash' });
    variant('Flagged', {
      featuresEnabledRestriction: ['AUTHPROVIDER_COGNITO', 'LOCATIONSERVICES'],
    });
    variant('Allowed', { featuresEnabledRestriction: ['AUTHPROVIDER_COGNITO'] });
    const vite = [join(ROOT, 'node_modules/vite/bin/vite.js'), 'build', '--minify=false'];
    await promisify(execFile)(process.execPath, vite, {
      cwd: join(folder, 'web'),
      env: { ...process.env, NODE_ENV: 'production' },
    });

    const page = await open('/nowhere', { tolerate: /Out of paint/ });
    await page.getByText('There is no such page').waitFor();
    await page.route('**/app/**', async (route) => {
      const path = new URL(route.request().url()).pathname.replace('/app', '');
      if (path.startsWith('/static/'))
        return route.fulfill({ path: join(folder, 'web/dist', path) });
      const response = await route.fetch();
      const [, nonce] = /'nonce-(.+?)'/.exec(response.headers()['content-security-policy']);
      const html = fs.readFileSync(join(folder, 'web/dist/index.html'), 'utf8');
      return route.fulfill({ response, body: html.replaceAll('__NONCE__', nonce) });
    });
    await page.goto(`/app${viewerAddress(asset, '/warm.txt')}`);
    const frame = await settled(page);
    const stylesheets = page.locator('link[href*=palette]');
    expect(await frame.getAttribute('data-viewer')).toBe('palette-viewer');
    expect((await stagePixels(page)).red).toBeGreaterThan(0.6);
    expect(await stylesheets.count()).toBe(1);

    await choose(page, 'Crash');
    await frame.getByRole('alert').getByText('Out of paint').waitFor();
    expect(await frame.getByRole('button', { name: /^Open in/ }).allInnerTexts()).toEqual(
      ['Palette', 'Allowed', 'Text', 'Preview'].map((name) => `Open in ${name}`),
    );
    await button(page, 'Open in Text').click();
    await frame.getByText('#ff0000').waitFor();
    expect(await stylesheets.count()).toBe(0);

    await show(page, asset, '/other.txt');
    expect(await frame.getAttribute('data-viewer')).toBe('text-viewer');
    await show(page, asset, ['/warm.txt', '/cold.palette']);
    const { red, blue } = await stagePixels(page);
    expect(Math.min(red, blue)).toBeGreaterThan(0.3);
  }, 180_000);
});
