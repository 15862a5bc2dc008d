import { readdirSync, readFileSync, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { corpusModels, corpusPath, describeWithCorpus } from '#test/corpus';
import { eventually } from '#test/eventually';
import { webGl } from '#test/web-gl';
import { expectAccessible } from './browser.js';
import { bytesOf, framing, startViewer } from './model-support.js';
import { corpusFiles, stagePixels } from './viewer.js';

/**
 * As OpenUSD writes a layer with the sublayer layout.usda, a reference to parts/crate.usda moved by
 * (5, 0, 0), and a payload of that file's /Body moved by (0, -2, 0). It is gzipped.
 */
const BINARY_STAGE =
  'H4sIAAAAAAACA61T32vTUBT+0pg2bbb5a6X6IAg+Va3b3IsoaLqu6nC02ZpCQUTS5oYF0ybcpGJAcH+AD+JfsD/AB19834P+ET4Igq8bbLLhxNl6s920EeabB+45J+f7zr3Jd0+01mqp2VisQMaR3RXxX0z4Rz62nXspnklspdm6LCQahBMa4ixunGLrNOeKJ/OFBLXA8288fo6Z+xfulIrokoBQXyO02bMDOEbo9oMbfd804Pfby0bIwBy+36pblk8CHw3ScXsm9DWbmvCo3a2s2Y5JSQ/wPdKxLZtQtCyXdhGEHqkZXQLPoIE/06FGQJ5ikxKLMH6H+HhxDR/r3u2AGj3fYeg57MzXqcl28KjrERrYjLTgmiHbInRcw4Tp9tsOmYdJLKPvBAjcZ6T3+AmeG9Q22rZjB+FIpyhOcK0iy48kEiNoRdXzgiCKP7P4oQxIDG4A60zCrNpiKs7ehJlBGXN4KeNsMQ0NuKrmopKivpYxdwUfmC/iE/MzOM+8okoy1IKKQRazBTV/zBVkbFxXvx6doKxf5GddGr2RcnT50nRTlwQcSgeSODzI7edSe5O7Wc7ho4rJuOl99BXNUxCH4u+puLg5ZNaclrN72/mtMTXafqXMiINBhteUGHwjHIuTSk2MRIiGU8hDFBO0yFWRGf5K84pef1StNcajt8XjLo8NfXWp9mBM+MLH8gx/vr9UXV5M9G9z/O1feFWPKa/4zZb4s1bWHyba8Y7jWny+Vq0k8UOOL/Cf/Q8rORbjBgQAAA==';

const viewport = { width: 720, height: 520 };

const start = (files, viewer) => startViewer(viewer, files, { viewport });

/**
 * Opens the files together and isolates each in turn, as one WebGL context costs less than many.
 * Gives the size of each, and how much of it is in plain colour.
 */
async function lookAtEach(ui, paths, warnings = []) {
  await ui.look(paths);
  expect(await ui.notice.allTextContents()).toEqual(warnings);
  const seen = {};
  for (const path of paths) {
    const name = path.split('/').at(-1);
    await ui.find(name);
    await ui.tree.locator('[aria-level="1"]').and(ui.row(name)).click();
    const size = await ui.fact('Size');
    await ui.tree.press('i');
    seen[name] = { size, ...(await framing(ui.page, name)) };
  }
  expect(Object.values(seen).flatMap(({ faults }) => faults)).toEqual([]);
  return seen;
}

async function expectFramed(page, path) {
  expect((await framing(page, path.split('/').at(-1))).faults).toEqual([]);
}

async function expectCauses(ui, damaged) {
  for (const [path, [, cause]] of Object.entries(damaged)) {
    await ui.look(path, 'error');
    expect(await ui.frame.innerText()).toContain(`${path.slice(1)} cannot be read: ${cause}`);
  }
}

/** As Notepad saves "Unicode". */
const resaved = (bytes) =>
  Buffer.from(`\ufeff${bytes.toString().replaceAll(/\r?\n/g, '\r\n')}`, 'utf16le');
const matching = (files, pattern) => Object.keys(files).filter((path) => pattern.test(path));

function gltfFiles() {
  const paths = readdirSync(corpusPath('gltf'), { recursive: true, encoding: 'utf8' });
  const files = paths.filter((path) => statSync(corpusPath('gltf', path)).isFile());
  return Object.fromEntries(
    files.map((path) => [`/${path}`, readFileSync(corpusPath('gltf', path))]),
  );
}

describeWithCorpus('the corpus', () => {
  test('every glTF model', async () => {
    const ui = await start(gltfFiles(), 'threejs-viewer');
    // Glass makes the renderer draw all that is open with it twice.
    const glass = '/AttenuationTest.glb';
    await lookAtEach(ui, [glass]);
    const others = corpusModels()
      .map((path) => `/${path}`)
      .filter((path) => path !== glass);
    const seen = await lookAtEach(ui, others);
    expect(seen['Box.glb'].size).toBe('1 × 1 × 1 m');
    expect(seen['Box.glb'].red).toBeGreaterThan(0.1);
    // Without their textures, these would be grey.
    for (const name of ['CesiumBalloonKTX2.glb', 'BoxTexturedWebp.gltf']) {
      expect(seen[name].red + seen[name].green + seen[name].blue).toBeGreaterThan(0.002);
    }
  }, 400_000);

  test('every mesh and CAD file', async () => {
    const files = corpusFiles(...'obj fbx stl ply dae 3ds 3mf step iges brep'.split(' '));
    files['/Notepad.DAE'] = resaved(files['/dae/teapot_instancenodes.DAE']);
    const ui = await start(files, 'threejs-viewer');
    const seen = await lookAtEach(ui, matching(files, /(?<!\.(mtl|jpg))$/), [
      expect.stringMatching(
        /^(cubes.3ds: the texture "texture.png" is missing\. ?|train-1000.splat.ply: [^.]+\. ?){2}$/,
      ),
    ]);
    expect(seen['spider.obj'].colors).toBeGreaterThan(100);
    expect(seen['Notepad.DAE'].size).toBe(seen['teapot_instancenodes.DAE'].size);
    // 39.37 inches, whatever the units of the files beside it.
    expect(seen['cube-in.step'].size).toBe('1 × 1 × 1');
  }, 400_000);

  test('every USD file, and a stage of several layers', async () => {
    const files = corpusFiles('usd');
    const usda = (header, body) => `#usda 1.0\n(\n${header}\n)\n${body}\n`;
    const damaged = {
      '/cut.usdz': [files['/usd/BoxAnimated.usdz'].subarray(0, 5000), 'its ZIP archive is damaged'],
      '/cut.usdc': [files['/usd/MotionCaptureROM.usdc'].subarray(0, 5000), 'it is damaged'],
      '/cut.usda': [usda('', 'def Cube "A"\n{'), 'it is cut short'],
      '/ring.usda': [
        usda('subLayers = [@ring.usda@]', ''),
        'its layers name one another in a ring',
      ],
    };
    const placing = (name, file) => `def Xform "${name}" (\nreferences = @${file}@\n)\n{\n}`;
    const layers = {
      '/stage.usda': usda(
        'metersPerUnit = 1\nsubLayers = [@layout.usda@]',
        placing('Lost', 'lost.usd'),
      ),
      '/stage.usdc': gunzipSync(Buffer.from(BINARY_STAGE, 'base64')),
      '/layout.usda': usda('', placing('Crate', './Parts/crate.usda')),
      '/parts/crate.usda': usda('', 'def Cube "Body"\n{\ndouble size = 3\n}'),
    };
    const ui = await start({ ...files, ...layers, ...bytesOf(damaged) }, 'usd-viewer');
    for (const path of matching(files, /\.usd.$/)) {
      await ui.look(path);
      await expectFramed(ui.page, path);
      expect(await ui.notice.allTextContents()).toEqual([]);
    }
    await ui.look('/stage.usda');
    expect(await ui.fact('Size')).toBe('3 × 3 × 3 m');
    expect(await ui.notice.textContent()).toBe('The layer "lost.usd" is missing.');
    await ui.look('/stage.usdc');
    expect(await ui.fact('Size')).toBe('8 × 5 × 3 m');
    await expectCauses(ui, damaged);
  }, 400_000);

  test('an IFC building, with its tree and properties', async () => {
    const files = corpusFiles('ifc');
    const house = files['/ifc/haus.ifc'];
    const damaged = {
      '/cut.ifc': [house.subarray(0, 9000), 'it is cut short'],
      '/part.ifc': [corpusFiles('step')['/step/cube-in.step'], 'its schema "AUTOMOTIVE_DESIGN'],
    };
    const ui = await start({ ...files, ...bytesOf(damaged) }, 'ifc-viewer');
    await ui.look('/ifc/haus.ifc');
    await expectFramed(ui.page, 'haus.ifc');
    const windows = [...house.toString().matchAll(/= ?IFCWINDOW\('(.{22})',#\d+,'(.*?)'/g)];
    await ui.find('IfcWindow');
    await ui.frame.getByText(`${windows.length} found`).waitFor();
    const [, globalId, name] = windows[0];
    await ui.row('Erdgeschoss').waitFor();
    await ui.find(name);
    await ui.row(name).click();
    await ui.properties.getByText(globalId).first().waitFor();
    await ui.properties.getByText('Pset_WindowCommon').waitFor();
    await expectCauses(ui, damaged);
  }, 400_000);

  test("every file of Online 3D Viewer's formats", async () => {
    const files = corpusFiles('3dm', 'amf', 'bim', 'off', 'wrl');
    files['/Notepad.OFF'] = resaved(files['/off/Wuson.off']);
    files['/Notepad.WRL'] = resaved(files['/wrl/extrusion3.wrl']);
    const damaged = {
      '/cut.3dm': [files['/3dm/RhinoLogo.3dm'].subarray(0, 5000), 'it is damaged or cut short'],
      '/cut.off': [files['/off/Wuson.off'].subarray(0, 140_000), 'it is cut short, at'],
      '/other.bim': ['{"meshes": []}', 'its JSON is not dotbim, having no "elements"'],
      '/other.amf': ['<svg></svg>', 'it is not XML with the root element <amf>'],
      '/old.wrl': ['#VRML V1.0 ascii', 'it is VRML 1.0, and only 2.0 is read'],
    };
    const ui = await start({ ...files, ...bytesOf(damaged) }, 'online3d-viewer');
    const seen = await lookAtEach(ui, Object.keys(files));
    expect(seen['Notepad.OFF'].size).toBe(seen['Wuson.off'].size);
    expect(seen['Notepad.WRL'].size).toBe(seen['extrusion3.wrl'].size);
    await expectCauses(ui, damaged);
  }, 400_000);

  test('the product view changes variants, decodes from our origin and frees its context', async () => {
    const all = gltfFiles();
    const paths = ['/CesiumBalloonKTX2.glb', '/GlamVelvetSofa.glb'];
    const damaged = { '/cut.glb': [all['/Box.glb'].subarray(0, 999), 'it is cut short'] };
    const files = Object.fromEntries(paths.map((path) => [path, all[path]]));
    const ui = await start({ ...files, ...bytesOf(damaged) }, 'product-viewer');
    for (const path of paths) {
      await ui.look(path);
      await expectFramed(ui.page, `product ${path.slice(1)}`);
    }
    const navy = await stagePixels(ui.page);
    await ui.frame.getByLabel('Variant').selectOption('Pale Pink');
    await eventually(async () =>
      expect((await stagePixels(ui.page)).blue).toBeLessThan(navy.blue / 2),
    );
    await expectAccessible(ui.page);
    await expectCauses(ui, damaged);
    expect((await webGl(ui.page)).live).toBe(0);
  }, 400_000);
});
