import {
  BackSide,
  type Box3,
  type Camera,
  DecrementWrapStencilOp,
  DoubleSide,
  FrontSide,
  IncrementWrapStencilOp,
  type Material,
  MathUtils,
  Mesh,
  MeshBasicMaterial,
  NotEqualStencilFunc,
  Plane,
  PlaneGeometry,
  type Side,
  Vector3,
  type WebGLRenderer,
} from 'three';

export interface Cut {
  axis: 'x' | 'y' | 'z';
  /** From 0 to 1 across the model. */
  at: number;
  /** What lies beyond is cut away, or with this what lies before. */
  flipped: boolean;
}

/** A plane that cuts the model, and the faces that it leaves on solids. */
export class Section {
  plane?: Plane;
  /** A pixel is inside a solid where back and front faces do not cancel out. */
  readonly counters = [
    { side: BackSide, stencilZPass: IncrementWrapStencilOp },
    { side: FrontSide, stencilZPass: DecrementWrapStencilOp },
  ].map(
    (counting) =>
      new MeshBasicMaterial({
        ...counting,
        colorWrite: false,
        depthTest: false,
        stencilWrite: true,
      }),
  );
  readonly #face = new Mesh(
    new PlaneGeometry(),
    new MeshBasicMaterial({
      color: '#d9633b',
      toneMapped: false,
      stencilWrite: true,
      stencilFunc: NotEqualStencilFunc,
    }),
  );
  readonly #sides: Map<Material, Side>;

  constructor(materials: Material[]) {
    this.#sides = new Map(materials.map((material) => [material, material.side]));
  }

  set(cut: Cut | undefined, bounds: Box3): void {
    // A cut lays the backs of surfaces open.
    if (Boolean(cut) !== Boolean(this.plane)) {
      for (const [material, side] of this.#sides) {
        Object.assign(material, { side: cut ? DoubleSide : side, needsUpdate: true });
      }
    }
    this.plane = undefined;
    if (!cut) return;
    const point = bounds.getCenter(new Vector3());
    // A little off the round numbers, where the model's own faces lie and would flicker.
    const share = cut.at * 1.002 - 0.0009;
    point[cut.axis] = MathUtils.lerp(bounds.min[cut.axis], bounds.max[cut.axis], share);
    const normal = new Vector3();
    normal[cut.axis] = cut.flipped ? 1 : -1;
    this.plane = new Plane().setFromNormalAndCoplanarPoint(normal, point);
    this.#face.position.copy(point);
    this.#face.quaternion.setFromUnitVectors(new Vector3(0, 0, -1), normal);
    this.#face.scale.setScalar(2 * bounds.min.distanceTo(bounds.max));
  }

  /** Once the counters have drawn. */
  drawFaces(renderer: WebGLRenderer, camera: Camera): void {
    const { clippingPlanes } = renderer;
    renderer.clippingPlanes = [];
    renderer.render(this.#face, camera);
    renderer.clippingPlanes = clippingPlanes;
  }
}
