import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusPath } from '#test/corpus';
import { Api } from '../support/api.js';
import { open } from './browser.js';

/** A new asset with these files, given as paths and their bytes or text. */
export async function assetWith(files, api = new Api()) {
  return api.createAsset(await api.createDatabase(), { files });
}

/** All that lies in these folders of the corpus's `viewers`, by paths such as `/ply/cow.ply`. */
export function corpusFiles(...folders) {
  const root = corpusPath('viewers');
  const paths = folders
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [path.slice(root.length), readFileSync(path)]));
}

/** `files` is one path or several. Without `viewer`, the default one opens. */
export function viewerAddress({ databaseId, assetId }, files, viewer) {
  const query = new URLSearchParams([files].flat().map((file) => ['file', file]));
  if (viewer) query.set('viewer', viewer);
  return `/databases/${databaseId}/assets/${assetId}?${query.toString()}`;
}

/** Opens a new page on the files. Other options are those of `open`. */
export async function openViewer(asset, files, { viewer, state, ...options } = {}) {
  const page = await open(viewerAddress(asset, files, viewer), options);
  return { page, frame: await settled(page, state) };
}

/** Shows other files without loading the application again, which is far quicker. */
export async function show(page, asset, files, { viewer, state } = {}) {
  const address = `/app${viewerAddress(asset, files, viewer)}`;
  const go = (to) =>
    page.evaluate((url) => {
      history.pushState(null, '', url);
      dispatchEvent(new PopStateEvent('popstate'));
    }, to);
  // By way of a page without a viewer, so that the last one's state is not taken for this one's.
  await go('/app/nowhere');
  await page.locator('[data-viewer-state]').waitFor({ state: 'detached' });
  await go(address);
  return settled(page, state);
}

/** Gives the frame once it has stopped loading. Any other state fails with the frame's words. */
export async function settled(page, state = 'ready') {
  const frame = page.locator('[data-viewer-state]');
  await page.locator('[data-viewer-state]:not([data-viewer-state=loading])').waitFor();
  const found = await frame.getAttribute('data-viewer-state');
  if (found !== state)
    throw new Error(`The viewer's state is ${found}: ${await frame.innerText()}`);
  return frame;
}

/**
 * Looks at the stage as the user sees it, taking its top left pixel for the background. Gives the
 * share of it that is `drawn`, the `box` of that in shares of its sides, the number of `colors`,
 * and the shares that are plainly `red`, `green` and `blue`.
 */
export async function stagePixels(page) {
  const overlays = page.locator('[data-viewer-overlay]');
  const setOverlays = (opacity) =>
    overlays.evaluateAll(
      (all, value) => all.forEach(({ style }) => (style.opacity = value)),
      opacity,
    );
  const { x, y, width, height } = await page.locator('[data-viewer-stage]').boundingBox();
  await setOverlays('0');
  // Clear of the frame's round corners and of focus rings.
  const clip = { x: x + 6, y: y + 6, width: width - 12, height: height - 12 };
  const png = await page.screenshot({ clip, caret: 'initial' });
  await setOverlays('');
  return page.evaluate(measure, png.toString('base64'));
}

/** Fails unless at least that share of the stage is drawn on. */
export async function expectDrawn(page, share = 0.01) {
  const pixels = await stagePixels(page);
  expect(pixels.drawn).toBeGreaterThan(share);
  return pixels;
}

async function measure(base64) {
  const image = await createImageBitmap(
    await (await fetch(`data:image/png;base64,${base64}`)).blob(),
  );
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const share = 1 / (width * height);
  const found = { drawn: 0, red: 0, green: 0, blue: 0 };
  const box = { left: 1, top: 1, right: 0, bottom: 0 };
  const colors = new Set();
  for (let at = 0; at < data.length; at += 4) {
    const r = data[at];
    const g = data[at + 1];
    const b = data[at + 2];
    if (Math.abs(r - data[0]) + Math.abs(g - data[1]) + Math.abs(b - data[2]) < 30) continue;
    found.drawn += share;
    if (r > Math.max(g, b) + 50) found.red += share;
    if (g > Math.max(r, b) + 50) found.green += share;
    if (b > Math.max(r, g) + 50) found.blue += share;
    colors.add(((r >> 3) << 10) | ((g >> 3) << 5) | (b >> 3));
    const x = ((at / 4) % width) / width;
    const y = Math.floor(at / 4 / width) / height;
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return { ...found, box, colors: colors.size };
}
