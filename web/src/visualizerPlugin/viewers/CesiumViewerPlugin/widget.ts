import type { CesiumWidget } from 'cesium';
import styles from 'cesium/Build/Cesium/Widgets/CesiumWidget/CesiumWidget.css?inline';
import { getNonce } from 'get-nonce';
import { onAbort } from '../../core/useLoad.ts';
import { Cesium } from './cesium.ts';

const ION_SENTINEL_IMAGERY = 3954;

const OWN_STYLES = '.cesium-widget { font: inherit; }';

/** An empty scene that draws only when something changes. */
export function createWidget(
  host: HTMLElement,
  placed: boolean,
  signal: AbortSignal,
): CesiumWidget {
  // Cesium adds a style element, which must get the nonce before it is in the page.
  const shell = document.createElement('div');
  const root = shell.attachShadow({ mode: 'open' });
  root.append(Object.assign(document.createElement('style'), { textContent: styles + OWN_STYLES }));
  const container = root.appendChild(document.createElement('div'));
  shell.style.height = container.style.height = '100%';
  const widget = new Cesium.CesiumWidget(container, {
    globe: placed ? undefined : false,
    skyAtmosphere: false,
    skyBox: false,
    baseLayer: false,
    scene3DOnly: true,
    requestRenderMode: true,
    maximumRenderTimeChange: Infinity,
    showRenderLoopErrors: false,
    orderIndependentTranslucency: false,
    contextOptions: { webgl: { alpha: true } },
  });
  for (const style of root.querySelectorAll('style')) style.nonce = getNonce() ?? '';
  host.append(shell);
  widget.resize();
  const context = widget.canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context');
  onAbort(signal, () => {
    widget.destroy();
    context?.loseContext();
    shell.remove();
  });

  const { scene, camera } = widget;
  scene.backgroundColor = Cesium.Color.TRANSPARENT;
  if (placed) scene.globe.showGroundAtmosphere = false;
  // From over the shoulder, since the sun would leave half of the world's tilesets in the dark.
  const light = new Cesium.DirectionalLight({ direction: camera.directionWC, intensity: 2 });
  scene.light = light;
  scene.preRender.addEventListener(() => {
    const { Cartesian3 } = Cesium;
    const direction = Cartesian3.multiplyByScalar(camera.upWC, -0.6, light.direction);
    Cartesian3.normalize(Cartesian3.add(direction, camera.directionWC, direction), direction);
  });
  return widget;
}

/** The coarse map that comes with Cesium. */
export async function addOwnMap({ imageryLayers }: CesiumWidget): Promise<void> {
  const url = Cesium.buildModuleUrl('Assets/Textures/NaturalEarthII');
  imageryLayers.addImageryProvider(await Cesium.TileMapServiceImageryProvider.fromUrl(url));
}

/** Terrain and satellite images from Cesium ion. Nothing else leaves our origin. */
export async function addIonMap({ scene }: CesiumWidget, token: string): Promise<void> {
  Cesium.Ion.defaultAccessToken = token;
  const [terrain, imagery] = await Promise.all([
    Cesium.createWorldTerrainAsync(),
    Cesium.IonImageryProvider.fromAssetId(ION_SENTINEL_IMAGERY),
  ]);
  scene.terrainProvider = terrain;
  scene.imageryLayers.addImageryProvider(imagery);
}
