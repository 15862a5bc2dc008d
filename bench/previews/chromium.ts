import { join } from 'node:path';
import { launchChromium } from '../../test/chromium.js';

const THREE = join(import.meta.dirname, '../../node_modules/three');
/** Never reached: the page's requests are answered from here. */
const ORIGIN = 'http://127.0.0.1';

const PAGE = `<script type="importmap">{"imports": {"three": "/build/three.module.js"}}</script>
<script type="module">
  import * as THREE from 'three';
  import { GLTFLoader } from '/examples/jsm/loaders/GLTFLoader.js';
  const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
  renderer.setSize(512, 512);
  const camera = new THREE.PerspectiveCamera(35);
  camera.position.set(4, 3, 5);
  camera.lookAt(0, 0, 0);
  window.draw = async (url) => {
    const { scene } = await new GLTFLoader().loadAsync(url);
    renderer.render(scene.add(new THREE.HemisphereLight(), new THREE.DirectionalLight()), camera);
    return [renderer.info.render.triangles, renderer.domElement.toDataURL()];
  };
</script>`;

/** The usual way without a GPU: three.js in a headless browser. Gives each model's triangles. */
export async function drawInChromium(models: Buffer[]): Promise<number[]> {
  await using browser = await launchChromium();
  const page = await browser.newPage();
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === '/') return route.fulfill({ contentType: 'text/html', body: PAGE });
    if (pathname.endsWith('.js')) return route.fulfill({ path: join(THREE, pathname) });
    return route.fulfill({ body: models[Number(pathname.slice(1))] });
  });
  await page.goto(ORIGIN);
  const drawn: number[] = [];
  for (const index of models.keys()) {
    drawn.push((await page.evaluate<[number, string]>(`draw('/${index}')`))[0]);
  }
  return drawn;
}
