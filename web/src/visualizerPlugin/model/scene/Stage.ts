import { type Box3, Vector2 } from 'three';
import type { UpAxis } from '../types.ts';
import { Assembly, type OpenModel } from './Assembly.ts';
import { bestMeasure, boundsOf } from './bounds.ts';
import { CameraRig, type Viewpoint } from './CameraRig.ts';
import type { Painter } from './Painter.ts';
import { materialsOf, type Part, shapesBelow } from './parts.ts';
import { pick, type Picked } from './pick.ts';
import { Player } from './Player.ts';
import { type Cut, Section } from './Section.ts';

/** All that the user has chosen, but for the place of the camera. */
export interface View {
  hidden: ReadonlySet<Part>;
  selected: readonly Part[];
  /** Present while that tool is on. */
  explosion?: number;
  cut?: Cut;
  up: UpAxis;
  orthographic: boolean;
  playing: boolean;
}

/** Shows models, and draws them only when something has changed. */
export class Stage {
  readonly assembly: Assembly;
  readonly player: Player;
  readonly rig: CameraRig;
  readonly canvas: HTMLCanvasElement;
  readonly #painter: Painter;
  readonly #section: Section;
  readonly #listeners = new Set<() => void>();
  readonly #resizing = new ResizeObserver(() => this.#resize());
  /** Around the model in every pose of its first animation. */
  readonly #reach: Box3;
  #view?: View;
  #request?: number;
  #playedAt?: number;
  #frames = 0;
  #sized = false;

  constructor(painter: Painter, models: OpenModel[]) {
    this.#painter = painter;
    this.canvas = painter.renderer.domElement;
    this.player = new Player(models);
    this.assembly = new Assembly(models);
    this.#section = new Section(materialsOf(shapesBelow(this.assembly.tops)));
    this.#reach = this.#measureReach();
    this.rig = new CameraRig(this.canvas, this.#invalidate);
    painter.scene.add(this.assembly.object);
    this.canvas.addEventListener('webglcontextrestored', this.#invalidate);
    this.#resizing.observe(this.canvas);
  }

  show(view: View): void {
    const before = this.#view;
    this.#view = view;
    const { hidden, selected, explosion = 0, cut, up } = view;
    this.assembly.arrange({ hidden, selected, explosion, cut: Boolean(cut) });
    const bounds = boundsOf(shapesBelow(this.assembly.tops));
    this.#section.set(cut, bounds);
    const { extent } = this.rig;
    const { radius } = extent;
    bounds.union(this.#reach).getBoundingSphere(extent);
    extent.radius ||= 1;
    this.rig.orthographic = view.orthographic;
    if (up !== before?.up) {
      this.rig.up = this.#painter.up = up;
      this.rig.frame(explosion ? bounds : this.#reach, 'Isometric', false);
    } else if (explosion !== (before.explosion ?? 0)) {
      this.rig.dolly(extent.radius / radius);
    }
    this.#invalidate();
  }

  /** Frames these parts, or all that is visible. */
  frame(parts: readonly Part[] = [], viewpoint?: Viewpoint): void {
    const visible = this.assembly.visibleParts().flatMap(({ shapes }) => shapes);
    const shapes = parts.length > 0 ? shapesBelow(parts) : visible;
    const box = boundsOf(shapes, bestMeasure(shapes));
    this.rig.frame(box.isEmpty() ? this.#reach : box, viewpoint);
  }

  seek(time: number): void {
    this.#pose(time);
    this.#invalidate();
  }

  /** At a place on the canvas, in pixels. */
  pick(x: number, y: number): Picked | undefined {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const pointer = new Vector2((2 * x) / width - 1, 1 - (2 * y) / height);
    this.rig.update(performance.now());
    const sight = { camera: this.rig.camera, pointer, height, cut: this.#section.plane };
    return pick(this.assembly, sight);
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

  readonly #invalidate = (): void => {
    this.#request ??= requestAnimationFrame(() => this.#draw());
  };

  #draw(): void {
    if (this.#request) cancelAnimationFrame(this.#request);
    this.#request = undefined;
    if (!this.#view || !this.#sized) return;
    const { playing, selected } = this.#view;
    const now = performance.now();
    if (playing) this.seek(this.player.time + (now - (this.#playedAt ?? now)) / 1000);
    this.#playedAt = playing ? now : undefined;
    this.rig.update(now);
    this.#painter.paint(this.rig.camera, this.#section, selected.length > 0);
    this.#frames++;
    for (const listener of this.#listeners) listener();
  }

  #resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.#sized = width > 0 && height > 0;
    if (!this.#sized) return;
    this.#painter.renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.rig.aspect = width / height;
    // At once, since the canvas has just been cleared.
    this.#draw();
  }

  #pose(time: number): void {
    this.player.seek(time);
    this.assembly.arrange();
  }

  #measureReach(): Box3 {
    const shapes = shapesBelow(this.assembly.tops);
    const reach = boundsOf(shapes, bestMeasure(shapes));
    const { take } = this.player;
    for (let eighth = 7; take && eighth >= 0; eighth--) {
      this.#pose((take.seconds * eighth) / 8);
      reach.union(boundsOf(shapes));
    }
    return reach;
  }
}
