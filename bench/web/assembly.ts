// An assembly of 5,000 placements of 200 parts in the Three.js viewer, beside a plain GLTFLoader scene.
import { rm } from 'node:fs/promises';
import { cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { toStoredSession, VamsClient } from '@vams/sdk';
import type { Page } from 'playwright-core';
import { launchChromium } from '../../test/chromium.js';
import { pinWallGlb } from '../../test/gltf/placements.ts';
import { freshSettings, spawnServer } from '../../test/server.js';
import { countWebGl, webGl } from '../../test/web-gl.ts';

const FRAMES = 20;
const THREE = fileURLToPath(new URL('..', import.meta.resolve('three')));
const SIZE = { parts: 200, placements: 5000, sides: 12 };

/** What the examples of three.js would have one write. A key turns it, or picks in the middle. */
const PLAIN_PAGE = `<script type="importmap">{"imports": {"three": "/plain/build/three.module.js"}}</script>
<script type="module">
  import * as THREE from 'three';
  import { GLTFLoader } from '/plain/examples/jsm/loaders/GLTFLoader.js';
  const { scene } = await new GLTFLoader().loadAsync('/plain/wall.glb');
  const world = new THREE.Scene().add(scene, new THREE.DirectionalLight(), new THREE.AmbientLight());
  const camera = new THREE.PerspectiveCamera(30, 1.5, 1, 1000);
  camera.position.set(50, 25, 220);
  const renderer = new THREE.WebGLRenderer({ antialias: true });
  renderer.setSize(600, 400);
  const draw = () => renderer.render(world, camera);
  onkeydown = ({ key }) => {
    const caster = new THREE.Raycaster();
    caster.setFromCamera(new THREE.Vector2(), camera);
    if (key === 'Enter') caster.intersectObject(scene);
    else camera.rotateZ(key === 'ArrowLeft' ? 0.01 : -0.01);
    requestAnimationFrame(draw);
  };
  draw();
  document.body.append(Object.assign(renderer.domElement, { role: 'application', tabIndex: 0 }));
</script>`;

/** Times are the CPU time of the page's main thread, which is what a GPU cannot help with. */
async function measure(page: Page, address: string, tools: boolean): Promise<object> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const spent = async (): Promise<number> => {
    await webGl(page);
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'ThreadTime')!.value;
  };
  async function perKey(keys: string[], rounds: number): Promise<number> {
    const before = await spent();
    for (const key of Array.from({ length: rounds }, () => keys).flat()) {
      await page.keyboard.press(key);
      await webGl(page);
    }
    return Number((((await spent()) - before) / rounds / keys.length).toFixed(1));
  }

  await page.addInitScript(countWebGl);
  await page.goto(address);
  await page.getByRole('application').focus();
  const opening = Math.round(await spent());
  const { calls } = await webGl(page);
  return {
    'draw calls': calls,
    'open, ms': opening,
    'frame, ms': await perKey(['ArrowLeft', 'ArrowRight'], FRAMES / 2),
    'pick, ms': await perKey(['Enter'], 5),
    ...(tools && { 'explode, ms': await perKey(['e'], 6) }),
  };
}

const settings = await freshSettings();
const server = await spawnServer(settings).ready;
const browser = await launchChromium();
try {
  const glb = pinWallGlb(SIZE);
  const mirrored = pinWallGlb({ ...SIZE, isMirrored: (use: number) => use >= SIZE.placements / 2 });
  const api = new VamsClient({ url: server.url, apiKey: server.apiKey });
  const described = { databaseId: 'bench', description: 'For a benchmark' };
  const { databaseId } = described;
  await api.databases.create(described);
  const { assetId } = await api.assets.create({
    ...described,
    assetName: 'Wall',
    isDistributable: true,
  });
  await api.uploadFiles({ databaseId, assetId }, [
    { path: '/wall.glb', source: new Blob([glb]) },
    { path: '/mirrored.glb', source: new Blob([mirrored]) },
  ]);
  const tokens = await api.sessions.login({ userId: 'admin', password: server.password });
  const value = JSON.stringify(toStoredSession(tokens));
  const origins = [{ origin: server.url, localStorage: [{ name: 'vams-session', value }] }];

  async function run(address: string, tools: boolean): Promise<object> {
    const context = await browser.newContext({
      baseURL: server.url,
      viewport: { width: 1100, height: 700 },
      reducedMotion: 'reduce',
      storageState: { cookies: [], origins },
    });
    context.setDefaultTimeout(120_000);
    await context.route('**/plain/**', (route) => {
      const path = route.request().url().split('/plain/')[1];
      if (path === '') return route.fulfill({ contentType: 'text/html', body: PLAIN_PAGE });
      return route.fulfill(path === 'wall.glb' ? { body: glb } : { path: THREE + path });
    });
    return measure(await context.newPage(), address, tools).finally(() => context.close());
  }

  const asset = `/app/databases/${databaseId}/assets/${assetId}`;
  console.log(`${cpus().length} × ${cpus()[0]!.model}, load ${loadavg()[0]!.toFixed(1)}`);
  console.table({
    'Three.js viewer, in the application': await run(`${asset}?file=/wall.glb`, true),
    'The same, with every part also mirrored': await run(`${asset}?file=/mirrored.glb`, true),
    'Plain GLTFLoader scene': await run('/plain/', false),
  });
} finally {
  await browser.close();
  await server.stop();
  await rm(settings.VAMS_DATA_DIR, { recursive: true });
}
