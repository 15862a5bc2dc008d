import { Box3, Scene, Vector2, Vector3 } from 'three';
import { CameraRig, type Viewpoint } from '../../model/scene/CameraRig.ts';
import type { Painter } from '../../model/scene/Painter.ts';
import { Section } from '../../model/scene/Section.ts';
import { chooseNodes } from '../clouds/chooseNodes.ts';
import type { Cloud } from '../clouds/Cloud.ts';
import type { PointStyle } from '../clouds/PointMaterial.ts';
import type { Tileset } from '../tiles/Tileset.ts';
import type { Layer, Sight } from '../types.ts';
import { EyeDome } from './EyeDome.ts';
import { boundsAround, neighboursOf } from './neighbours.ts';

/** All that the user has chosen, but for the place of the camera. */
export interface SiteView extends Omit<PointStyle, 'heights'> {
  hidden: ReadonlySet<Layer>;
  pointBudget: number;
  eyeDome: boolean;
  orthographic: boolean;
}

export interface Spot {
  layer: Layer;
  point: Vector3;
}

/** Of points, until the user does something. With the viewer's own code that is under 10 MB. */
const FIRST_VIEW_BYTES = 8e6;
const LOADING_FRAME_MILLISECONDS = 500;

/** Shows point clouds and tilesets, and draws them only when something has changed. */
export class Site {
  readonly clouds: Cloud[];
  readonly layers: Layer[];
  readonly rig: CameraRig;
  readonly canvas: HTMLCanvasElement;
  drawnPoints = 0;
  /** The ends of the ramp of heights. */
  heights: [number, number] = [0, 0];
  readonly #tilesets: Tileset[];
  readonly #painter: Painter;
  readonly #points = new Scene();
  readonly #eyeDome = new EyeDome();
  readonly #uncut = new Section([]);
  readonly #listeners = new Set<() => void>();
  readonly #resizing = new ResizeObserver(() => this.#resize());
  readonly #size = new Vector2();
  /** The layer at whose place the camera is. */
  #focus: Layer;
  #view?: SiteView;
  #style?: PointStyle;
  #request?: number;
  #frames = 0;
  #drawnAt = 0;
  #byteBudget = FIRST_VIEW_BYTES;

  constructor(painter: Painter, clouds: Cloud[], tilesets: Tileset[]) {
    this.#painter = painter;
    this.#tilesets = tilesets;
    this.clouds = clouds;
    this.layers = [...clouds, ...tilesets];
    this.#focus = this.layers[0]!;
    this.canvas = painter.renderer.domElement;
    this.rig = new CameraRig(this.canvas, this.#invalidate);
    for (const { object } of clouds) this.#points.add(object);
    for (const { object } of tilesets) painter.scene.add(object);
    for (const cloud of clouds) cloud.onChange = this.#onPoints;
    for (const tileset of tilesets) tileset.onChange = this.#invalidate;
    this.canvas.addEventListener('webglcontextrestored', this.#invalidate);
    for (const type of ['pointerdown', 'wheel']) {
      this.canvas.addEventListener(type, () => this.allowDetail(), { once: true, passive: true });
    }
    this.#resizing.observe(this.canvas);
  }

  get loading(): boolean {
    return this.layers.some(({ object, loading }) => object.visible && loading);
  }

  get #sight(): Sight {
    return { camera: this.rig.camera, size: this.#size };
  }

  show(view: SiteView): void {
    const turned = view.up !== this.#view?.up;
    this.#view = view;
    for (const layer of this.layers) layer.object.visible = !view.hidden.has(layer);
    this.rig.orthographic = view.orthographic;
    const bounds = this.#survey();
    if (turned) {
      this.rig.up = this.#painter.up = view.up;
      this.rig.frame(bounds, 'Isometric', false);
    }
    this.#invalidate();
  }

  /** Ends the first view's limit on what is downloaded. */
  allowDetail(): void {
    this.#byteBudget = Infinity;
    this.#invalidate();
  }

  /** Frames all that is visible at this place. */
  frame(viewpoint?: Viewpoint): void {
    this.allowDetail();
    this.rig.frame(this.#survey(), viewpoint);
  }

  goTo(layer: Layer): void {
    const near = neighboursOf(this.#focus, this.layers).includes(layer);
    this.#focus = layer;
    this.#survey();
    this.allowDetail();
    this.rig.frame(layer.bounds, undefined, near);
  }

  /** Moves closer, and makes the point the one to turn about. */
  approach(point: Vector3): void {
    const across = new Vector3().setScalar(point.distanceTo(this.rig.camera.position) / 10);
    this.rig.frame(new Box3().setFromCenterAndSize(point, across));
  }

  /** At a place on the canvas, in pixels. */
  pick(x: number, y: number): Spot | undefined {
    const pointer = new Vector2((2 * x) / this.#size.x - 1, 1 - (2 * y) / this.#size.y);
    const away = ({ point }: Spot): number => point.distanceTo(this.rig.camera.position);
    return this.layers
      .flatMap((layer) => {
        const point = layer.object.visible && layer.pick(pointer, this.#sight);
        return point ? [{ layer, point }] : [];
      })
      .sort((a, b) => away(a) - away(b))[0];
  }

  /** With `countFrames`, for `useSyncExternalStore`. */
  readonly onFrame = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  readonly countFrames = (): number => this.#frames;

  dispose(): void {
    this.#view = undefined;
    this.#resizing.disconnect();
    this.rig.dispose();
  }

  /** Fits the camera's range and the ramp to the visible layers at this place. Gives their bounds. */
  #survey(): Box3 {
    const visible = this.layers.filter(({ object }) => object.visible);
    const near = neighboursOf(this.#focus, visible);
    const bounds = boundsAround(near.length > 0 ? near : [this.#focus]);
    bounds.getBoundingSphere(this.rig.extent).radius ||= 1;
    const { up } = this.#view!;
    this.heights = [bounds.min[up], bounds.max[up]];
    this.#style = { ...this.#view!, heights: this.heights };
    return bounds;
  }

  readonly #invalidate = (): void => {
    this.#request ??= requestAnimationFrame(() => this.#draw());
  };

  /** Asks for more at once, but draws only now and then: without a GPU a frame takes long. */
  readonly #onPoints = (): void => {
    if (!this.#view) return;
    this.#updateClouds(this.#view.pointBudget);
    const due = performance.now() - this.#drawnAt > LOADING_FRAME_MILLISECONDS;
    if (due || !this.loading) this.#invalidate();
  };

  #draw(): void {
    if (this.#request) cancelAnimationFrame(this.#request);
    this.#request = undefined;
    const view = this.#view;
    if (!view || this.#size.x * this.#size.y === 0) return;
    this.rig.update(performance.now());
    const sight = this.#sight;
    const { renderer } = this.#painter;
    for (const tileset of this.#tilesets) if (tileset.object.visible) tileset.update(sight);
    this.#updateClouds(view.pointBudget);
    this.#painter.paint(sight.camera, this.#uncut, false);
    if (view.eyeDome && this.drawnPoints > 0) this.#eyeDome.render(renderer, this.#points, sight);
    else renderer.render(this.#points, sight.camera);
    this.#frames++;
    this.#drawnAt = performance.now();
    for (const listener of this.#listeners) listener();
  }

  #updateClouds(points: number): void {
    const clouds = this.clouds.filter(({ object }) => object.visible);
    const octrees = clouds.map(({ octree }) => octree);
    const chosen = chooseNodes(octrees, this.#sight, { points, bytes: this.#byteBudget });
    const pixelRatio = this.#painter.renderer.getPixelRatio();
    this.drawnPoints = 0;
    for (const [at, cloud] of clouds.entries()) {
      cloud.material.apply(this.#style!, cloud.traits, this.#size.y, pixelRatio);
      this.drawnPoints += cloud.show(chosen[at]!, points / clouds.length);
    }
  }

  #resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.#size.set(width, height);
    if (width * height === 0) return;
    this.#painter.renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.rig.aspect = width / height;
    // At once, since the canvas has just been cleared.
    this.#draw();
  }
}
