import { crc32, deflateSync } from 'node:zlib';
import { boxModel } from '#test/gltf/build';
import { pinWallGlb } from '#test/gltf/placements';
import { webGl } from '#test/web-gl';
import { expectAccessible } from './browser.js';
import { bytesOf, cubesModel, RED, startViewer } from './model-support.js';
import { stagePixels } from './viewer.js';

const viewport = { width: 900, height: 620 };
const widthOf = ({ box }) => box.right - box.left;
const shapeOf = ({ box }, stage) =>
  ((box.right - box.left) * (stage.width - 12)) / ((box.bottom - box.top) * (stage.height - 12));

const start = (files, options) => startViewer('threejs-viewer', files, { viewport, ...options });

test('each tool, by mouse, keyboard and touch', async () => {
  const ui = await start({ '/cubes.glb': cubesModel().glb() }, { hasTouch: true });
  const { page, view, tool, row, frame } = ui;
  await ui.look('/cubes.glb');
  const opened = await stagePixels(page);
  expect(opened.red).toBeGreaterThan(0.05);
  expect(opened.green).toBe(0);
  expect(await ui.fact('Size')).toBe('5 × 1 × 1 m');
  await frame.getByText('4 parts · 48 triangles').waitFor();

  // Nothing is drawn while nothing changes.
  const { frames } = await webGl(page);
  expect(await webGl(page)).toMatchObject({ frames, calls: 3 });

  // Standard views, without perspective.
  await tool('View').click();
  await page.getByRole('menuitemcheckbox', { name: 'Orthographic' }).click();
  await page.getByRole('menuitem', { name: 'Right' }).click();
  await page.getByRole('menu').waitFor({ state: 'detached' });
  const stage = await view.boundingBox();
  expect(shapeOf(await stagePixels(page), stage)).toBeCloseTo(1, 1);
  await view.press('1');
  const front = await stagePixels(page);
  expect(shapeOf(front, stage)).toBeCloseTo(5, 0);
  const at = (x, y) => ui.within(front.box, x / 5, 1 - y);

  // Picking, and properties.
  await page.mouse.click(...(await at(0.5, 0.5)));
  expect(await ui.selected()).toEqual(['Left cube']);
  expect(await ui.fact('partNumber')).toBe('0418');
  await ui.properties.getByText('Red lacquer').waitFor();
  expect((await stagePixels(page)).red).toBeCloseTo((front.red * 2) / 3, 2);
  await page.touchscreen.tap(...(await at(4.5, 0.5)));
  expect(await ui.selected()).toEqual(['Mirrored cube']);
  expect(await ui.fact('Position')).toBe('1 · 0 · 0 m');
  expect(await ui.fact('Scale')).toBe('-1 · 1 · 1 (mirrored)');

  // Hiding, and isolating.
  await tool('Hide').click();
  expect((await stagePixels(page)).green).toBeCloseTo((front.red / 3) * 0.36, 2);
  await page.mouse.click(...(await at(4.5, 0.5)));
  expect(await ui.selected()).toEqual(['Core']);
  expect(await ui.fact('Size')).toBe('600 × 600 × 600 mm');
  await view.press('i');
  const alone = await stagePixels(page);
  expect([alone.red, alone.green > 0.2]).toEqual([0, true]);
  await frame.getByText('3 hidden').waitFor();
  await tool('Show all').click();
  await tool('Fit').click();
  expect((await stagePixels(page)).red).toBeCloseTo(front.red, 3);

  // The tree.
  await ui.find('WURFEL');
  await frame.getByText('1 found').waitFor();
  expect(await ui.tree.getByRole('treeitem').count()).toBe(2);
  await row('<b>Würfel</b>').click();
  await ui.find('');
  for (const key of ['ArrowDown', 'Space', 'ArrowLeft']) await ui.tree.press(key);
  await row('Core').waitFor({ state: 'detached' });
  expect(widthOf(await stagePixels(page))).toBeCloseTo((widthOf(front) * 3) / 5, 1);
  await tool('Show Right group').click();
  await view.press('Escape');

  // Measuring snaps to corners: these are 3 m and 1 m apart.
  await tool('Measure').click();
  await page.mouse.click(...(await at(0.05, 0.05)));
  await page.mouse.click(...(await at(2.95, 0.95)));
  const measurement = frame.getByRole('status', { name: 'Measurement' });
  expect(await measurement.textContent()).toBe('3.1623 mX, Y, Z: 3 × 1 × 0 m');

  // Exploding doubles each distance from the middle, so the cubes span 9 m. Measures stay true.
  await tool('Explode').click();
  expect(shapeOf(await stagePixels(page), stage)).toBeCloseTo(9, 0);
  expect(await measurement.textContent()).toContain('3.1623 m');
  await tool('Section').click();
  await expectAccessible(page);
  await tool('Explode').click();
  await tool('Measure').click();

  // A section through the middle leaves faces on the solids, and none of the core's green.
  await tool('Expand Right group').click();
  await row('Core').click();
  await view.press('i');
  const faced = await stagePixels(page);
  expect([faced.red > 0.2, faced.green]).toEqual([true, 0]);
  await tool('Keep the other side').click();
  const behind = await stagePixels(page);
  expect([behind.red, behind.green > 0.2]).toEqual([0, true]);
  await frame.getByRole('slider', { name: 'Place of the section' }).press('End');
  expect(await stagePixels(page)).toMatchObject({ red: 0, green: 0 });
  await view.press('s');
  // Away from the button, whose tooltip would count as drawn.
  await view.hover();
  await page.getByRole('tooltip').waitFor({ state: 'detached' });

  // Zooming, moving and turning.
  await view.press('-');
  const farther = await stagePixels(page);
  expect(widthOf(farther) / widthOf(faced)).toBeCloseTo(0.8, 1);
  await view.press('Shift+ArrowRight');
  expect((await stagePixels(page)).box.left).toBeGreaterThan(farther.box.left + 0.03);
  const touch = await page.context().newCDPSession(page);
  const [x, y] = [stage.x + 100, stage.y + 100];
  for (const [type, touchPoints] of [
    ['touchStart', [{ x, y }]],
    ['touchMove', [{ x: x + stage.height / 8, y }]],
    ['touchEnd', []],
  ]) {
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  // An eighth of a turn shows the cube's diagonal.
  expect(shapeOf(await stagePixels(page), stage)).toBeCloseTo(Math.SQRT2, 1);
  expect(await ui.selected()).toEqual([]);
}, 240_000);

test('5,000 placements of 200 parts are drawn as instances, and closing frees the context', async () => {
  // A few parts are placed both ways round.
  const isMirrored = (use) => use === 2550 || use === 7;
  const ui = await start({ '/wall.glb': pinWallGlb({ parts: 200, placements: 5000, isMirrored }) });
  const { page, view, frame } = ui;
  await ui.look('/wall.glb');
  expect(await webGl(page)).toMatchObject({ calls: 202, live: 1 });
  await ui.find('use');
  await frame.getByText('5,000 found').waitFor();
  expect(await ui.tree.getByRole('treeitem').count()).toBeLessThan(50);

  await ui.find('use 2550');
  await ui.row('use 2550').click();
  for (const key of ['1', 'e', 'f', 'Escape']) await view.press(key);
  await view.press('Enter');
  expect(await ui.selected()).toEqual(['use 2550']);
  await view.press('h');
  expect((await webGl(page)).calls).toBeLessThanOrEqual(201);
  await view.press('Enter');
  expect(await ui.selected()).toEqual([]);

  await ui.row('use 2550').click();
  await view.press('i');
  expect((await stagePixels(page)).red).toBeGreaterThan(0.1);
  expect((await webGl(page)).calls).toBe(1);

  await page.goBack();
  await view.waitFor({ state: 'detached' });
  expect(await webGl(page)).toMatchObject({ made: 1, live: 0 });
}, 180_000);

test('siblings are found however they are spelled, animations play, and damage is named', async () => {
  const textured = (image, buffer) => {
    const model = boxModel();
    const uv = model.accessor('VEC2', new Float32Array(16));
    model.json.meshes[0].primitives[0].attributes.TEXCOORD_0 = uv;
    const baseColorTexture = { index: model.add('textures', { source: 0 }) };
    model.json.materials[0].pbrMetallicRoughness = { baseColorTexture, metallicFactor: 0 };
    model.add('images', { uri: image });
    return { text: model.gltf(buffer), binary: model.binary };
  };
  const spelled = textured('..\\Maps\\Gru\u0308n%20%231.PNG', 'Box Data.BIN');
  const moving = boxModel({ color: RED });
  const sampler = {
    input: moving.accessor('SCALAR', Float32Array.of(0, 1000)),
    output: moving.accessor('VEC3', Float32Array.of(0, 0, 0, 4, 0, 0)),
  };
  const channels = [{ sampler: 0, target: { node: 0, path: 'translation' } }];
  moving.add('animations', { samplers: [sampler], channels });
  const OLD_MATERIALS = 'KHR_materials_pbrSpecularGlossiness';
  moving.json.materials = [{ extensions: { [OLD_MATERIALS]: { diffuseFactor: RED } } }];
  moving.json.extensionsRequired = moving.json.extensionsUsed = [OLD_MATERIALS, 'ACME_gloss'];
  const glb = boxModel().glb();
  const damaged = {
    '/cut.glb': [glb.subarray(0, 99), `cut short, at 99 of ${glb.length} bytes`],
    '/comma.gltf': ['{"asset":,}', 'its JSON is damaged'],
    '/lonely.gltf': [boxModel().gltf('gone.bin'), 'its data in "gone.bin" is missing'],
    '/empty.stl': ['', 'the file is empty'],
    '/pointer.step': ['version https://git-lfs.github.com/spec/v1\n', 'Git LFS pointer'],
    '/wrong.obj': ['v 0 0 0\nv 1 0 x\n', 'line 2: "x" is not a finite number'],
    '/cut.brep': ['CASCADE Topology V1\nLocations 2\n', 'cut short'],
    '/words.fbx': ['Some words', 'no FBX header'],
    '/cut.dae': ['<COLLADA><asset>', 'cut short, before </COLLADA>'],
    '/cut.3ds': ['MM\x7f\0\0\0', 'cut short, at 6 of 127 bytes'],
    '/cut.3mf': ['PK\x03\x04', 'ZIP archive is damaged'],
  };
  const ui = await start({
    '/models/box.GLTF': Buffer.from(`\ufeff${spelled.text}`, 'utf16le'),
    '/models/box data.bin': spelled.binary,
    '/maps/gr\u00fcn #1.png': greenPng(),
    '/bare.gltf': textured('lost.png').text,
    '/remote.gltf': textured('https://textures.invalid/wood.png').text,
    '/moving.glb': moving.glb(),
    ...bytesOf(damaged),
  });
  const { page, frame, tool } = ui;

  await ui.look('/models/box.GLTF');
  expect((await stagePixels(page)).green).toBeGreaterThan(0.05);
  expect(await ui.notice.count()).toBe(0);

  await ui.look(['/moving.glb', '/bare.gltf', '/remote.gltf', ...Object.keys(damaged)]);
  const notice = await ui.notice.textContent();
  expect(notice).toContain('bare.gltf: the texture "lost.png" is missing.');
  expect(notice.match(/it needs \w+/g)).toEqual(['it needs ACME_gloss']);
  expect(notice).toContain('wood.png" is on another server, and is not fetched');
  for (const [path, [, cause]] of Object.entries(damaged)) {
    expect(
      notice.split(`${path.slice(1)} cannot be read: `)[1].split(/cannot be read/)[0],
    ).toContain(cause);
  }
  await frame.getByText('3 parts').waitFor();

  const before = await stagePixels(page);
  await frame.getByRole('slider', { name: 'Moment of the animation' }).press('End');
  const after = await stagePixels(page);
  expect(widthOf(after)).toBeGreaterThan(2 * widthOf(before));
  expect(after.red).toBeGreaterThan(0.005);
  await tool('Play').click();
  expect((await webGl(page)).frames).toBeLessThan((await webGl(page)).frames);
  await tool('Pause').click();

  await ui.look('/cut.glb', 'error');
  await frame.getByText('cut.glb cannot be read: it is cut short').waitFor();
  expect(await webGl(page)).toMatchObject({ made: 3, live: 0 });
}, 180_000);

/** One pixel. */
function greenPng() {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from('00000001000000010802000000', 'hex')),
    chunk('IDAT', deflateSync(Buffer.of(0, 0, 255, 0))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
