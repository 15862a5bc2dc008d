import {
  type Camera,
  DirectionalLight,
  DoubleSide,
  EqualStencilFunc,
  IncrementStencilOp,
  type Material,
  MeshBasicMaterial,
  NeutralToneMapping,
  Scene,
  WebGLRenderer,
} from 'three';
import type { UpAxis } from '../types.ts';
import { DRAWN, SELECTED, SOLID } from './layers.ts';
import type { Section } from './Section.ts';
import { studioEnvironment } from './studio.ts';

/** Owns the WebGL context, and draws a frame in its passes. */
export class Painter {
  readonly renderer = createRenderer();
  readonly scene = new Scene();
  readonly #headlight = new DirectionalLight('white', 1.1);
  /** What is in sight of a selection is tinted, and what is behind other parts shows faintly. */
  readonly #highlights = [tint(0.6, true), tint(0.25, false)];

  constructor() {
    this.scene.matrixWorldAutoUpdate = false;
    this.scene.environment = studioEnvironment();
    this.scene.add(this.#headlight);
  }

  set up(axis: UpAxis) {
    this.scene.environmentRotation.x = axis === 'z' ? Math.PI / 2 : 0;
  }

  paint(camera: Camera, section: Section, highlight: boolean): void {
    const { renderer } = this;
    this.#headlight.position.set(-0.3, 0.4, 1).applyQuaternion(camera.quaternion);
    this.#headlight.updateMatrixWorld();
    renderer.clippingPlanes = section.plane ? [section.plane] : [];
    renderer.clear();
    this.#pass(camera, DRAWN, null);
    if (section.plane) {
      for (const counter of section.counters) this.#pass(camera, SOLID, counter);
      section.drawFaces(renderer, camera);
      renderer.clearStencil();
    }
    if (highlight) for (const material of this.#highlights) this.#pass(camera, SELECTED, material);
  }

  /** A browser has few contexts, and would otherwise wait for the garbage collector. */
  dispose(): void {
    this.renderer.dispose();
    this.renderer.forceContextLoss();
    this.renderer.domElement.remove();
  }

  #pass(camera: Camera, layer: number, material: Material | null): void {
    this.scene.overrideMaterial = material;
    camera.layers.mask = layer;
    this.renderer.render(this.scene, camera);
    camera.layers.mask = DRAWN;
  }
}

function createRenderer(): WebGLRenderer {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('webgl2', {
    stencil: true,
    powerPreference: 'high-performance',
  });
  if (!context) throw new Error('This viewer needs WebGL 2, which the browser does not provide.');
  const renderer = new WebGLRenderer({ canvas, context, stencil: true });
  renderer.setClearAlpha(0);
  renderer.autoClear = false;
  renderer.toneMapping = NeutralToneMapping;
  return renderer;
}

function tint(opacity: number, depthTest: boolean): Material {
  return new MeshBasicMaterial({
    color: '#1f8bff',
    opacity,
    transparent: true,
    toneMapped: false,
    side: DoubleSide,
    forceSinglePass: true,
    depthTest,
    depthWrite: false,
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -1,
    // Each pixel is tinted once, however many surfaces lie there.
    stencilWrite: true,
    stencilFunc: EqualStencilFunc,
    stencilZPass: IncrementStencilOp,
  });
}
