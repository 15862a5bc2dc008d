import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { boxModel } from '#test/gltf/build';
import { countWebGl } from '#test/web-gl';
import { open } from './browser.js';
import { assetWith, show, stagePixels } from './viewer.js';

export const RED = [1, 0, 0, 1];
export const GREEN = [0, 1, 0, 1];

/**
 * Three red cubes of one metre, at x = 0, 2 and 4, all of one mesh. The last is mirrored, and
 * holds a green core that shows if it is drawn inside out.
 */
export function cubesModel() {
  const model = boxModel({ color: RED });
  const { json } = model;
  const paint = (name, baseColorFactor) => ({
    name,
    pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0 },
  });
  json.materials = [paint('Red lacquer', RED), paint('Green', GREEN)];
  json.meshes.push({ primitives: [{ ...json.meshes[0].primitives[0], material: 1 }] });
  json.nodes = [
    { name: 'Left cube', mesh: 0, extras: { partNumber: '0418' } },
    { name: '<b>Würfel</b>', mesh: 0, translation: [2, 0, 0] },
    { name: 'Right group', children: [3, 4], translation: [4, 0, 0] },
    { name: 'Mirrored cube', mesh: 0, translation: [1, 0, 0], scale: [-1, 1, 1] },
    { name: 'Core', mesh: 1, translation: [0.2, 0.2, 0.2], scale: [0.6, 0.6, 0.6] },
  ];
  json.scenes[0].nodes = [0, 1, 2];
  return model;
}

/** A page with an asset of these files, and the controls of a viewer. `look` opens some of them. */
export async function startViewer(viewer, files, options) {
  const [asset, page] = await Promise.all([assetWith(files), open('/nowhere', options)]);
  // Without a GPU, a first frame of many shaders takes long.
  page.setDefaultTimeout(240_000);
  await page.evaluate(countWebGl);
  const frame = page.locator('[data-viewer-state]');
  const view = frame.getByRole('application');
  return {
    page,
    async look(paths, state = 'ready') {
      await show(page, asset, paths, { viewer, state });
      const closed = frame.getByRole('button', { name: 'Parts', exact: true, pressed: false });
      if (state === 'ready' && (await closed.isVisible())) await closed.click();
    },
    frame,
    view,
    tree: frame.getByRole('tree', { name: 'Part tree' }),
    notice: frame.getByRole('note'),
    properties: frame.getByRole('region', { name: 'Properties' }),
    tool: (name) => frame.getByRole('button', { name, exact: true }),
    row: (name) => frame.getByRole('treeitem', { name, exact: true }),
    find: (text) => frame.getByRole('searchbox', { name: 'Find parts' }).fill(text),
    fact: (name) => frame.locator(`dt:text-is("${name}") + dd`).first().textContent(),
    selected: () =>
      frame
        .getByRole('treeitem', { selected: true })
        .evaluateAll((rows) => rows.map((row) => row.ariaLabel)),
    /** The place at these shares across and down a box that `stagePixels` gave. */
    async within({ left, top, right, bottom }, across, down) {
      const { x, y, width, height } = await view.boundingBox();
      return [
        x + 6 + (width - 12) * (left + across * (right - left)),
        y + 6 + (height - 12) * (top + down * (bottom - top)),
      ];
    },
  };
}

/** Whether a model is drawn, whole and large. With VAMS_TEST_PICTURES, that folder gets a picture. */
export async function framing(page, name) {
  const stage = page.locator('[data-viewer-stage]');
  // The page is taller than a small window.
  await stage.evaluate((element) => element.scrollIntoView({ block: 'end' }));
  const folder = process.env.VAMS_TEST_PICTURES;
  if (folder) {
    mkdirSync(folder, { recursive: true });
    await stage.screenshot({ path: join(folder, `${name}.png`) });
  }
  const pixels = await stagePixels(page);
  const { left, top, right, bottom } = pixels.box;
  const faults = [
    pixels.drawn < 0.003 && `${name} is not drawn`,
    (Math.min(left, top) === 0 || Math.max(right, bottom) > 0.995) && `${name} is cut off`,
    Math.max(right - left, bottom - top) < 0.3 && `${name} is small`,
  ];
  return { ...pixels, faults: faults.filter(Boolean) };
}

/** `damaged` gives, by its path, the bytes of a file and the words that should say why it fails. */
export const bytesOf = (damaged) =>
  Object.fromEntries(Object.entries(damaged).map(([path, [bytes]]) => [path, bytes]));
