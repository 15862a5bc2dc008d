import { type Box3, Euler, Matrix4, type PerspectiveCamera, Quaternion } from 'three';
import { onAbort } from '../core/useLoad.ts';
import { CameraRig } from '../model/scene/CameraRig.ts';
import { splatBounds } from './bounds.ts';
import type { Splats } from './types.ts';

/** Splats are soft, so further pixels cost much and show little. */
const MAX_PIXEL_RATIO = 1.5;

export interface Posture {
  flipped: boolean;
  zUp: boolean;
}

/** Stands splats upright and moves the camera around them, whichever library draws. */
export class SplatStage {
  readonly rig: CameraRig;
  readonly splats: Splats;
  readonly #host: HTMLElement;
  readonly #bounds: { subject: Box3; whole: Box3 };
  readonly #turn = new Quaternion();
  #frame?: number;

  constructor(host: HTMLElement, splats: Splats, signal: AbortSignal) {
    this.splats = splats;
    this.#host = host;
    this.#bounds = splatBounds(splats);
    this.rig = new CameraRig(host, () => this.#redraw());
    const resizes = new ResizeObserver(() => this.#resize());
    resizes.observe(host);
    this.#resize();
    this.stand({ flipped: false, zUp: false });
    onAbort(signal, () => {
      resizes.disconnect();
      this.rig.dispose();
      cancelAnimationFrame(this.#frame ?? 0);
    });
  }

  stand({ flipped, zUp }: Posture): void {
    const halfTurn = flipped !== (this.splats.upsideDown && !zUp);
    this.#turn.setFromEuler(new Euler(zUp ? -Math.PI / 2 : 0, 0, halfTurn ? Math.PI : 0, 'ZYX'));
    this.#turned(this.#bounds.whole).getBoundingSphere(this.rig.extent);
    this.rig.frame(this.#turned(this.#bounds.subject), 'Isometric', false);
  }

  fit(): void {
    this.rig.frame(this.#turned(this.#bounds.subject));
  }

  #turned(box: Box3): Box3 {
    return box.clone().applyMatrix4(new Matrix4().makeRotationFromQuaternion(this.#turn));
  }

  #resize(): void {
    this.rig.aspect = this.#host.clientWidth / this.#host.clientHeight || 1;
    this.#redraw();
  }

  #redraw(): void {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      this.rig.update(performance.now());
      const ratio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
      this.splats.draw({
        camera: this.rig.camera as PerspectiveCamera,
        turn: this.#turn,
        width: Math.round(this.#host.clientWidth * ratio) || 1,
        height: Math.round(this.#host.clientHeight * ratio) || 1,
      });
    });
  }
}
