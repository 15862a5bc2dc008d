import {
  type Box3,
  MathUtils,
  Matrix4,
  OrthographicCamera,
  PerspectiveCamera,
  Quaternion,
  Sphere,
  Vector3,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { UpAxis } from '../types.ts';

/** Where the eye is, with Y up. Straight above, an orbit would not know where the front is. */
export const VIEWPOINTS = {
  Isometric: [1, 0.75, 1.25],
  Front: [0, 0, 1],
  Back: [0, 0, -1],
  Left: [-1, 0, 0],
  Right: [1, 0, 0],
  Top: [0, 1, 1e-4],
  Bottom: [0, -1, 1e-4],
} as const;

export type Viewpoint = keyof typeof VIEWPOINTS;

const FIELD_OF_VIEW = 30;
const SLOPE = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));
const MARGIN = 1.2;
const GLIDE_MILLISECONDS = 250;

/** The controls always move the perspective camera. The orthographic one follows it. */
export class CameraRig {
  orthographic = false;
  /** Around all that may be drawn. */
  readonly extent = new Sphere(new Vector3(), 1);
  readonly #eye = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly #flat = new OrthographicCamera();
  readonly #element: HTMLElement;
  readonly #onChange: () => void;
  #controls: OrbitControls;
  /** What stays framed when the size changes, until the user moves the camera. */
  #framed?: Box3;
  #glide?: (now: number) => void;

  constructor(element: HTMLElement, onChange: () => void) {
    this.#element = element;
    this.#onChange = onChange;
    this.#eye.position.z = 1;
    this.#controls = this.#connect();
  }

  get camera(): PerspectiveCamera | OrthographicCamera {
    return this.orthographic ? this.#flat : this.#eye;
  }

  set up(axis: UpAxis) {
    this.#eye.up.set(0, Number(axis === 'y'), Number(axis === 'z'));
    // Controls read the axis only when they are made.
    this.#controls.dispose();
    this.#controls = this.#connect();
  }

  set aspect(aspect: number) {
    this.#eye.aspect = aspect;
    if (this.#framed && !this.#glide) this.frame(this.#framed, undefined, false);
  }

  /** Fills the view with the box, from a viewpoint or else from where the eye is. */
  frame(box: Box3, viewpoint?: Viewpoint, glide = true): void {
    const from = { back: this.#back(), target: this.#controls.target.clone() };
    const back = viewpoint ? this.#toward(viewpoint) : from.back.clone().normalize();
    const target = box.getCenter(new Vector3());
    const distance = this.#distanceToFit(box, back);
    const turn = new Quaternion().setFromUnitVectors(from.back.clone().normalize(), back);
    const start = performance.now();
    const place = (share: number): void => {
      const length = MathUtils.lerp(from.back.length(), distance, share);
      const turned = from.back.clone().applyQuaternion(new Quaternion().slerp(turn, share));
      this.#controls.target.lerpVectors(from.target, target, share);
      this.#eye.position.copy(turned.setLength(length)).add(this.#controls.target);
      this.#controls.update();
      if (share === 1) this.#glide = undefined;
      this.#onChange();
    };
    this.#framed = box;
    this.#glide = (now) => place(MathUtils.smoothstep(now, start, start + GLIDE_MILLISECONDS));
    place(glide && !matchMedia('(prefers-reduced-motion)').matches ? 0 : 1);
  }

  orbit(left: number, up: number): void {
    this.#release();
    this.#controls.rotateLeft(left);
    this.#controls.rotateUp(up);
  }

  pan(x: number, y: number): void {
    this.#release();
    this.#controls.pan(x, y);
  }

  /** Above 1, the eye backs away. */
  dolly(factor: number): void {
    this.#release();
    this.#eye.position.copy(this.#back().multiplyScalar(factor)).add(this.#controls.target);
    this.#controls.update();
  }

  /** Before each frame. The clipping planes hug the model, which keeps depth precise. */
  update(now: number): void {
    this.#glide?.(now);
    const { center, radius } = this.extent;
    const eye = this.#eye;
    const back = this.#back();
    const depth = eye.position.clone().sub(center).dot(back.clone().normalize());
    this.#controls.minDistance = radius / 10_000;
    this.#controls.maxDistance = radius * 200;
    eye.near = Math.max(depth - 2 * radius, back.length() / 50);
    eye.far = Math.max(depth + 4 * radius, 2 * eye.near);

    const top = back.length() * SLOPE;
    const right = top * eye.aspect;
    Object.assign(this.#flat, { top, right, bottom: -top, left: -right, near: 0, far: 6 * radius });
    this.#flat.quaternion.copy(eye.quaternion);
    this.#flat.position.copy(eye.position).addScaledVector(back.normalize(), 2 * radius - depth);
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
  }

  dispose(): void {
    this.#controls.dispose();
  }

  #connect(): OrbitControls {
    const controls = new OrbitControls(this.#eye, this.#element);
    controls.zoomToCursor = true;
    controls.addEventListener('change', this.#onChange);
    controls.addEventListener('start', () => this.#release());
    return controls;
  }

  #release(): void {
    this.#framed = this.#glide = undefined;
  }

  #back(): Vector3 {
    return this.#eye.position.clone().sub(this.#controls.target);
  }

  #toward(viewpoint: Viewpoint): Vector3 {
    const [x, y, z] = VIEWPOINTS[viewpoint];
    return (this.#eye.up.z ? new Vector3(x, -z, y) : new Vector3(x, y, z)).normalize();
  }

  #distanceToFit(box: Box3, back: Vector3): number {
    const toView = new Matrix4().lookAt(back, new Vector3(), this.#eye.up).invert();
    const half = box.getSize(new Vector3()).divideScalar(2);
    const distances = Array.from({ length: 8 }, (_, corner) => {
      const signs = new Vector3(corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : -1);
      const { x, y, z } = signs.multiply(half).applyMatrix4(toView);
      return z + (MARGIN * Math.max(Math.abs(x) / this.#eye.aspect, Math.abs(y))) / SLOPE;
    });
    return Math.max(...distances) || this.extent.radius;
  }
}
