import { rm } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { describeWithCorpus } from '#test/corpus';
import { eventually } from '#test/eventually';
import { countWebGl, webGl } from '#test/web-gl';
import { freshSettings, spawnServer } from '../../test/server.js';
import { Api } from '../support/api.js';
import { expectAccessible, open } from './browser.js';
import { bytesOf, framing } from './model-support.js';
import { assetWith, corpusFiles, show, stagePixels } from './viewer.js';

const BABYLON = 'babylon-splat-viewer';
const PLAYCANVAS = 'playcanvas-splat-viewer';
const CESIUM = 'cesium-viewer';

const PROPERTIES =
  'x y z f_dc_0 f_dc_1 f_dc_2 opacity scale_0 scale_1 scale_2 rot_0 rot_1 rot_2 rot_3';

/**
 * A column that is red at the top and blue at the foot, with Y down as training leaves it, and one
 * stray splat far away. Its header is as a Windows program might write it.
 */
function columnPly() {
  const splat = (x, y, color) => [x, y, 0, ...color, 9, -2.5, -2.5, -2.5, 1, 0, 0, 0];
  const splats = Array.from({ length: 40 }, (_, at) =>
    splat(0, at / 20 - 1, at < 20 ? [2, -2, -2] : [-2, -2, 2]),
  );
  splats.push(splat(5000, 0, [0, 0, 0]));
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    'comment Säule',
    `element vertex ${splats.length}`,
    ...PROPERTIES.split(' ').map((name) => `property float32 ${name}`),
    'end_header',
  ];
  const body = Buffer.from(new Float32Array(splats.flat()).buffer);
  return Buffer.concat([Buffer.from(`${header.join('\r\n')}\r\n`), body]);
}

async function start(files, { api, ...options } = {}) {
  const [asset, page] = await Promise.all([
    assetWith(files, api),
    open('/nowhere', { viewport: { width: 560, height: 480 }, ...options }),
  ]);
  // Without a GPU, a frame of many splats takes long.
  page.setDefaultTimeout(240_000);
  await page.evaluate(countWebGl);
  const frame = page.locator('[data-viewer-state]');
  return {
    page,
    frame,
    view: frame.getByRole('application'),
    look: (path, viewer, state) => show(page, asset, path, { viewer, state }),
    async expectCause(path, viewer, cause) {
      await show(page, asset, path, { viewer, state: 'error' });
      expect(await frame.innerText()).toContain(`cannot be read: ${cause}`);
    },
    async expectFreed() {
      expect((await webGl(page)).made).toBeGreaterThan(0);
      await eventually(async () => expect((await webGl(page)).live).toBe(0));
    },
  };
}

/** Presses a key, and waits until the picture is as `check` wants it. */
async function afterKey(ui, key, check) {
  await ui.view.press(key);
  return eventually(async () => check(await stagePixels(ui.page)));
}

/** The view's pixels, each with its place on the page. */
async function pixelsOf({ page, view }) {
  const clip = await view.boundingBox();
  const png = await page.screenshot({ clip, caret: 'initial' });
  const { data, width } = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([bytes]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return { data: context.getImageData(0, 0, image.width, image.height).data, width: image.width };
  }, new Uint8Array(png));
  return Array.from({ length: data.length / 4 }, (_, at) => ({
    x: clip.x + (at % width),
    y: clip.y + Math.floor(at / width),
    red: data[at * 4],
    blue: data[at * 4 + 2],
  }));
}

/** How much redder than blue the upper half of the view is, from -1 to 1. */
async function redOnTop(ui) {
  const pixels = await pixelsOf(ui);
  const top = pixels.slice(0, pixels.length / 2);
  const reds = top.filter(({ red, blue }) => red > blue + 100).length;
  const blues = top.filter(({ red, blue }) => blue > red + 100).length;
  return (reds - blues) / (reds + blues);
}

test('splats stand upright and framed, move, and say why they cannot be read', async () => {
  const column = columnPly();
  const spzHeader = (version, count) =>
    Buffer.from(new Uint32Array([0x5053474e, version, count, 0]).buffer);
  const parts = { files: ['means.webp'] };
  const meta = { version: 2, means: parts, scales: parts, quats: parts, sh0: parts };
  const damaged = {
    '/short.ply': [column.subarray(0, -9), 'it is cut short', PLAYCANVAS],
    '/points.ply': [
      'ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nend_header\n0\n',
      'it holds plain points, not Gaussian splats',
      PLAYCANVAS,
    ],
    '/text.sog': ['Not an archive', 'it is not a ZIP archive'],
    '/meta.json': [JSON.stringify(meta), 'its image means.webp is missing'],
    '/short.splat': [Buffer.alloc(40), 'it is cut short or no .splat file'],
    '/short.spz': [gzipSync(spzHeader(3, 5)), 'it is cut short'],
    '/later.spz': [spzHeader(4, 0), 'it is SPZ version 4'],
  };
  const tileset = '{"asset":{"version":"1.1"}}';
  const ui = await start({ '/Column.PLY': column, '/tileset.json': tileset, ...bytesOf(damaged) });

  for (const viewer of [undefined, PLAYCANVAS]) {
    await ui.look('/Column.PLY', viewer);
    expect(await ui.frame.getAttribute('data-viewer')).toBe(viewer ?? BABYLON);
    expect(await ui.frame.innerText()).toContain('41 splats');
    const { faults, drawn } = await framing(ui.page, `column-${viewer ?? BABYLON}`);
    expect(faults).toEqual([]);
    expect(await redOnTop(ui)).toBeGreaterThan(0.7);
    await ui.view.press('u');
    await eventually(async () => expect(await redOnTop(ui)).toBeLessThan(-0.7));
    await afterKey(ui, '-', (pixels) => expect(pixels.drawn).toBeLessThan(drawn * 0.8));

    // Dragging down by a quarter turn shows the column from above, where its blue end now is.
    const { x, y, width, height } = await ui.view.boundingBox();
    await ui.page.mouse.move(x + width / 2, y + height / 2);
    await ui.page.mouse.down();
    await ui.page.mouse.move(x + width / 2, y + height * 0.8);
    await ui.page.mouse.up();
    await eventually(async () => {
      const { box, red, blue } = await stagePixels(ui.page);
      expect(box.bottom - box.top).toBeLessThan(0.35);
      expect(red).toBeLessThan(blue / 4);
    });
  }
  await expectAccessible(ui.page);

  for (const [path, [, cause, viewer]] of Object.entries(damaged)) {
    await ui.expectCause(path, viewer, cause);
  }

  // Without ALLOWUNSAFEEVAL, not even an address opens Cesium.
  await ui.look('/tileset.json', CESIUM);
  expect(await ui.frame.getAttribute('data-viewer')).toBe('text-viewer');
  await ui.expectFreed();
}, 600_000);

describeWithCorpus('the corpus', () => {
  test('each file of splats is drawn by each viewer that takes it', async () => {
    const ui = await start(corpusFiles('ply', 'sog', 'splat', 'spz'));
    // The counts are those in the files' headers.
    const cases = [
      ['/ply/train-1000.splat.ply', BABYLON, '1,000'],
      ['/ply/train-1000.splat.ply', PLAYCANVAS, '1,000'],
      ['/splat/minimal.splat', BABYLON, '4'],
      ['/spz/minimal-v3.spz', BABYLON, '4'],
      ['/spz/fourth_st.spz', BABYLON, '131,199'],
      ['/sog/monkey_0001.sog', PLAYCANVAS, '31,658'],
      ['/sog/playbot/meta.json', PLAYCANVAS, '3,000'],
    ];
    for (const [path, viewer, count] of cases) {
      await ui.look(path, viewer);
      const { faults } = await framing(ui.page, `${path.split('/').at(-1)}-${viewer}`);
      // The train's stray splats lie outside the frame, as they should.
      expect(faults.filter((fault) => !/^train.* is cut off/.test(fault))).toEqual([]);
      expect(await ui.frame.innerText()).toContain(`${count} splats`);
    }
  }, 600_000);

  test('with ALLOWUNSAFEEVAL, Cesium draws tilesets with and without a place', async () => {
    const settings = { ...(await freshSettings()), VAMS_FEATURES: 'ALLOWUNSAFEEVAL' };
    const server = await spawnServer(settings).ready;
    try {
      await expectTilesets(server);
    } finally {
      await server.stop();
      await rm(settings.VAMS_DATA_DIR, { recursive: true });
    }
  }, 600_000);
});

async function expectTilesets({ url, apiKey, password }) {
  const {
    '/3dtiles/city/ul.b3dm': renamed,
    '/3dtiles/city/ur.b3dm': removed,
    ...files
  } = corpusFiles('3dtiles');
  const tilesetOf = (uri) =>
    JSON.stringify({
      // Cesium asks for each tile in this version, which is none of the asset's.
      asset: { version: '1.0', tilesetVersion: '7' },
      geometricError: 10,
      root: { content: { uri }, geometricError: 0, boundingVolume: { sphere: [0, 0, 0, 5] } },
    });
  const ui = await start(
    {
      ...files,
      '/3dtiles/city/UL.B3DM': renamed,
      '/short.b3dm': removed.subarray(0, 3000),
      '/Notepad #2.json': Buffer.from(
        `\ufeff${tilesetOf('http://tiles.invalid/short.b3dm')}`,
        'utf16le',
      ),
      '/other.json': '{"name":"pump"}',
    },
    { api: new Api(apiKey, url), url, user: { userId: 'admin', password } },
  );

  await ui.look('/3dtiles/MultipleContents/tileset.json');
  expect(await ui.frame.getAttribute('data-viewer')).toBe(CESIUM);
  expect(await ui.frame.innerText()).toContain('No place on the globe');
  const plane = await framing(ui.page, 'MultipleContents');
  expect(plane.faults).toEqual([]);
  await afterKey(ui, '-', ({ drawn }) => expect(drawn).toBeLessThan(plane.drawn * 0.8));

  await ui.look('/3dtiles/city/tileset.json');
  // The middle of its region, which is given in radians.
  expect(await ui.frame.innerText()).toContain('40.0425° N, 75.6121° W');
  expect(await ui.frame.getByRole('note').innerText()).toBe(
    'A tile is left out: ur.b3dm is missing.',
  );
  expect((await framing(ui.page, 'city')).faults).toEqual([]);
  // The buildings are white, and the map is green.
  const { x, y } = (await pixelsOf(ui)).slice(0, -10_000).findLast(({ blue }) => blue > 190);
  await ui.page.mouse.click(x, y);
  const properties = await ui.frame.getByRole('region', { name: 'Properties' }).innerText();
  expect(properties).toMatch(/Longitude\s+-1\.319/);

  await ui.expectCause('/Notepad #2.json', CESIUM, 'short.b3dm is damaged');
  await ui.expectCause('/other.json', CESIUM, 'it is not a 3D Tiles tileset');
  await ui.expectFreed();
}
