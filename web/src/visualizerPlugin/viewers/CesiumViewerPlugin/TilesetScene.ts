import type { Cartesian2, Cesium3DTileset, CesiumWidget } from 'cesium';
import { unreadable } from '../../model/reading/unreadable.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import { globeCamera, isOnGlobe, modelCamera, type TilesetCamera } from './cameras.ts';
import { Cesium } from './cesium.ts';
import { describeFailure, openTileset } from './tileset.ts';
import { addIonMap, addOwnMap, createWidget } from './widget.ts';

export interface Listeners {
  onWarning: (warning: string) => void;
  /** The names and values of a feature's properties, or nothing if no feature was hit. */
  onPick: (properties?: string[][]) => void;
}

/** One tileset, on the globe if it has a place there. */
export class TilesetScene {
  readonly camera: TilesetCamera;
  /** Its latitude and longitude, if it has them. */
  readonly place?: string;
  readonly #widget: CesiumWidget;
  readonly #listeners: Listeners;

  /** Resolves when the first tiles are drawn. */
  static async open(
    host: HTMLElement,
    props: ViewerPluginProps & Listeners,
    signal: AbortSignal,
  ): Promise<TilesetScene> {
    const tileset = await openTileset(props, signal);
    signal.throwIfAborted();
    props.onProgress(undefined, 'Loading tiles');
    const opened = new TilesetScene(host, tileset, props, signal);
    const widget = opened.#widget;
    widget.scene.renderError.addEventListener((_scene, error) => props.onError(error));
    await Promise.all([
      firstView(widget, tileset, props),
      opened.place && addMap(widget, props.viewerConfig?.cesiumIonToken, props.onWarning),
    ]);
    return opened;
  }

  private constructor(
    host: HTMLElement,
    tileset: Cesium3DTileset,
    listeners: Listeners,
    signal: AbortSignal,
  ) {
    const placed = isOnGlobe(tileset);
    const widget = createWidget(host, placed, signal);
    this.#widget = widget;
    this.#listeners = listeners;
    if (placed) this.place = placeOf(tileset);
    widget.scene.primitives.add(tileset);
    this.camera = placed ? globeCamera(widget, tileset) : modelCamera(widget, tileset, signal);
    this.camera.fit();
    widget.screenSpaceEventHandler.setInputAction(
      ({ position }: { position: Cartesian2 }) => this.pick(position),
      Cesium.ScreenSpaceEventType.LEFT_CLICK,
    );
  }

  showGlobe(show: boolean): void {
    this.#widget.scene.globe.show = show;
    this.#widget.scene.requestRender();
  }

  /** In the middle of the view, unless told where. */
  pick(position?: Cartesian2): void {
    const { scene, canvas } = this.#widget;
    const hit: unknown = scene.pick(
      position ?? new Cesium.Cartesian2(canvas.clientWidth / 2, canvas.clientHeight / 2),
    );
    const feature = hit instanceof Cesium.Cesium3DTileFeature ? hit : undefined;
    const text = (value: unknown): string =>
      typeof value === 'object' ? JSON.stringify(value) : `${(value as string | undefined) ?? ''}`;
    this.#listeners.onPick(
      feature?.getPropertyIds().map((id) => [id, text(feature.getProperty(id))]),
    );
  }
}

/** Tiles that fail give a warning, unless they leave nothing to show. */
function firstView(
  { scene }: CesiumWidget,
  tileset: Cesium3DTileset,
  { assetKey, onWarning }: ViewerPluginProps & Listeners,
): Promise<void> {
  const failures: string[] = [];
  tileset.tileFailed.addEventListener((failure: { url?: string; message: string }) => {
    const count = failures.push(describeFailure(failure));
    onWarning(`${count === 1 ? 'A tile is' : `${count} tiles are`} left out: ${failures[0]}.`);
    scene.requestRender();
  });
  let visible = false;
  tileset.tileVisible.addEventListener(() => (visible = true));
  return new Promise((resolve, reject) => {
    const stop = scene.postRender.addEventListener(() => {
      if (!tileset.tilesLoaded) return scene.requestRender();
      stop();
      if (visible || failures.length === 0) resolve();
      else reject(unreadable(assetKey, failures[0]));
    });
  });
}

async function addMap(
  widget: CesiumWidget,
  token: unknown,
  warn: Listeners['onWarning'],
): Promise<void> {
  await addOwnMap(widget);
  if (typeof token !== 'string' || token === '') return;
  addIonMap(widget, token).catch(() =>
    warn('Cesium ion could not be reached or refused the token, so the map is coarse.'),
  );
}

function placeOf({ boundingSphere }: Cesium3DTileset): string {
  const place = Cesium.Cartographic.fromCartesian(boundingSphere.center);
  if (!place || boundingSphere.radius > 3e6) return 'Worldwide';
  const angle = (radians: number, sides: string): string =>
    `${Math.abs(Cesium.Math.toDegrees(radians)).toFixed(4)}° ${sides[Number(radians < 0)]}`;
  return `${angle(place.latitude, 'NS')}, ${angle(place.longitude, 'EW')}`;
}
