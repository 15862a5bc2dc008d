import { describeWithCorpus } from '#test/corpus';
import { Api } from '../support/api.js';
import { expectAccessible, open } from './browser.js';
import { framing } from './model-support.js';
import { beaconTileset, slopeLas } from './survey.js';
import { assetWith, corpusFiles, settled, show, stagePixels, viewerAddress } from './viewer.js';

const CLOUD = 'point-cloud-viewer';
const SITE = 'site-viewer';

async function start(files) {
  const viewport = { width: 720, height: 560 };
  const [asset, page] = await Promise.all([assetWith(files), open('/nowhere', { viewport })]);
  // A preview job waits for every other job of the server.
  page.setDefaultTimeout(240_000);
  const frame = page.locator('[data-viewer-state]');
  const view = frame.getByRole('application');
  const tool = (name) => frame.getByRole('button', { name, exact: true });
  async function idle() {
    await page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
    await frame.locator('span[aria-busy=false]').waitFor();
  }
  return {
    asset,
    page,
    frame,
    view,
    tool,
    status: () => frame.locator('span[aria-busy]').textContent(),
    fact: (name) => frame.locator(`dt:text-is("${name}") + dd`).textContent(),
    pixels: () => idle().then(() => stagePixels(page)),
    async look(paths, viewer) {
      await show(page, asset, paths, { viewer });
      await view.scrollIntoViewIfNeeded();
      await idle();
    },
    failure: async (path, viewer) =>
      (await show(page, asset, path, { viewer, state: 'error' })).innerText(),
    async planView() {
      await tool('View').click();
      await frame.getByText('Orthographic').click();
      await frame.getByRole('menuitem', { name: 'Top' }).click();
    },
    /** At shares of the sides of what `stagePixels` looks at. */
    async click(across, down) {
      const { width, height } = await view.boundingBox();
      await view.click({ position: { x: 6 + across * (width - 12), y: 6 + down * (height - 12) } });
    },
  };
}

test('a survey is prepared, coloured, measured and joined by a tileset', async () => {
  const las = slopeLas();
  const ui = await start({
    '/Slope.LAS': las,
    '/cut.las': las.subarray(0, 2000),
    '/notes.json': '{"a": 1}',
    ...beaconTileset(),
  });
  const { frame, view, tool } = ui;
  await ui.look('/Slope.LAS');
  expect(await frame.getAttribute('data-viewer')).toBe(CLOUD);
  await ui.planView();
  const rgb = await ui.pixels();
  expect(rgb.green / rgb.red).toBeCloseTo(2, 0);
  expect(rgb.blue).toBe(0);

  const legend = frame.getByRole('group', { name: 'Legend' });
  const colorBy = (mode) => frame.getByLabel('Colour by').selectOption(mode).then(ui.pixels);
  const height = await colorBy('Height');
  expect(Math.min(height.red, height.green, height.blue)).toBeGreaterThan(0.1 * height.drawn);
  expect(await legend.locator('span').allTextContents()).toEqual(['125.001 m', '100.001 m']);
  const intensity = await colorBy('Intensity');
  expect(intensity.red + intensity.green + intensity.blue).toBe(0);
  expect(intensity.drawn).toBeGreaterThan(0.3 * rgb.drawn);
  expect(await legend.locator('span').allTextContents()).toEqual(['900', '100']);
  const classes = await colorBy('Class');
  expect(classes.red / classes.blue).toBeCloseTo(2, 0);
  await legend.getByLabel('Water').uncheck();
  expect((await ui.pixels()).blue).toBe(0);
  await colorBy('RGB');

  const { left, top, right, bottom } = rgb.box;
  await view.press('m');
  await ui.click(left, bottom);
  expect(await ui.fact('Point')).toBe('500,000.123 · 4,427,709.456 · 100.001');
  await ui.click(right, top);
  expect(await ui.fact('Distance')).toBe('65 m');
  expect(await ui.fact('Level, rise')).toBe('60 m · 25 m');

  await tool('Points').click();
  await frame.getByRole('slider', { name: 'Point size' }).press('Home');
  await expectAccessible(ui.page);
  await tool('Points').click();
  expect((await ui.pixels()).drawn).toBeLessThan(0.9 * rgb.drawn);

  await colorBy('Height');
  await tool('View').click();
  await frame.getByText('Z is up').click();
  expect((await ui.pixels()).blue).toBeGreaterThan(0);
  expect(await legend.locator('span').first().textContent()).toBe('4,427,757.456 m');

  await ui.look(['/Slope.LAS', '/beacon/tileset.JSON', '/notes.json']);
  expect(await frame.getByRole('note').textContent()).toMatch(
    /^notes.json is left out. The file is no 3D Tiles tileset[^.]*\.$/,
  );
  if (await frame.getByRole('button', { name: 'Layers', pressed: false }).isVisible()) {
    await tool('Layers').click();
  }
  await ui.planView();
  const { box } = await ui.pixels();
  await view.press('m');
  await ui.click(box.left, box.top);
  expect(await ui.fact('Point')).toMatch(/^500,000 · 4,427,757\.21[89] · 110$/);
  await frame.getByRole('checkbox', { name: 'Slope.LAS' }).uncheck();
  expect((await ui.pixels()).drawn).toBeLessThan(0.001);

  expect(await ui.failure('/cut.las')).toMatch(/cut short|truncated|ends/i);

  const api = new Api();
  const { versionId } = (await api.listFiles(ui.asset)).find(({ key }) => key.endsWith('.LAS'));
  await api.upload(ui.asset, { '/Slope.LAS': las.subarray(0, 2000) });
  await ui.page.goto(`/app${viewerAddress(ui.asset, '/Slope.LAS')}&fileVersion=${versionId}`);
  expect(await (await settled(ui.page, 'error')).innerText()).toContain('Only the current version');
}, 600_000);

describeWithCorpus('the corpus', () => {
  test('each cloud and tileset is drawn whole in each viewer that claims it', async () => {
    const files = corpusFiles('las', 'laz', 'e57', 'ply', '3dtiles');
    const copc = files['/laz/1.2-with-color.copc.laz'];
    const ui = await start({ ...files, '/cut.copc.laz': copc.subarray(0, 20_000) });
    // The counts are those of the files' headers.
    const clouds = {
      '/laz/1.2-with-color.copc.laz': '1,065',
      '/las/1.2-with-color.las': '1,065',
      '/laz/autzen_trim.laz': '110,000',
      '/e57/ColouredCubeFloat.e57': '7,680',
      '/e57/bunnyInt32.e57': '30,571',
      '/ply/pond.0.ply': '70,051',
    };
    async function expectFramed(path, viewer) {
      const { faults, colors } = await framing(ui.page, `${viewer}${path.replaceAll('/', '-')}`);
      expect(faults).toEqual([]);
      expect(colors).toBeGreaterThan(3);
    }
    for (const [path, count] of Object.entries(clouds)) {
      await ui.look(path);
      expect(await ui.frame.getAttribute('data-viewer')).toBe(CLOUD);
      expect(await ui.status()).toMatch(new RegExp(`(^| )${count} points$`));
      await expectFramed(path, CLOUD);
    }
    for (const path of ['/3dtiles/city/tileset.json', '/3dtiles/MultipleContents/tileset.json']) {
      await ui.look(path, SITE);
      expect(await ui.frame.getByRole('note').count()).toBe(0);
      await expectFramed(path, SITE);
    }

    // Together, as one WebGL context costs less than many.
    await ui.look(Object.keys(clouds));
    expect(await ui.frame.getByRole('note').textContent()).toContain('Some layers lie far');
    const closed = ui.frame.getByRole('button', { name: 'Layers', pressed: false });
    if (await closed.isVisible()) await closed.click();
    const boxes = ui.frame.getByRole('region', { name: 'Layers' }).getByRole('checkbox');
    for (const box of await boxes.all()) await box.uncheck();
    for (const [at, path] of Object.keys(clouds).entries()) {
      await boxes.nth(at).check();
      await ui.tool(`Go to ${path.slice(1)}`).click();
      await ui.pixels();
      await expectFramed(path, SITE);
      await boxes.nth(at).uncheck();
    }

    expect(await ui.failure('/cut.copc.laz')).toContain('cut short');
    expect(await ui.failure('/ply/cube_binary.ply', CLOUD)).toContain('a mesh or splats');
  }, 600_000);
});
