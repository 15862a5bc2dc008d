import {
  DepthTexture,
  OrthographicCamera,
  type Scene,
  ShaderMaterial,
  Vector2,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js';
import type { Sight } from '../types.ts';

const vertexShader = /* glsl */ `
  varying vec2 place;

  void main() {
    place = uv;
    gl_Position = vec4(position.xy, 0.0, 1.0);
  }`;

const fragmentShader = /* glsl */ `
  uniform sampler2D colors;
  uniform sampler2D depths;
  uniform mat4 unproject;
  uniform vec2 pixel;
  uniform bool parallel;
  varying vec2 place;

  float distanceAt(float depth) {
    vec4 seen = unproject * vec4(0.0, 0.0, 2.0 * depth - 1.0, 1.0);
    return -seen.z / seen.w;
  }

  void main() {
    float depth = texture2D(depths, place).r;
    if (depth == 1.0) discard;
    float here = distanceAt(depth);
    float pixelLength = 2.0 * pixel.y * unproject[1][1] * (parallel ? 1.0 : here);
    float shadow = 0.0;
    for (int side = 0; side < 4; side++) {
      vec2 toward = side < 2 ? vec2(2 * side - 1, 0) : vec2(0, 2 * side - 5);
      float beside = distanceAt(textureLod(depths, place + 1.5 * pixel * toward, 0.0).r);
      shadow += clamp((here - beside) / pixelLength, 0.0, 25.0);
    }
    gl_FragColor = vec4(texture2D(colors, place).rgb * exp(-0.018 * shadow), 1.0);
    gl_FragDepth = depth;
  }`;

/** Eye-dome lighting: a pixel darkens by how far it lies behind its neighbours. It needs no normals. */
export class EyeDome {
  readonly #target = new WebGLRenderTarget(1, 1, { depthTexture: new DepthTexture(1, 1) });
  readonly #material = new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: {
      colors: { value: this.#target.texture },
      depths: { value: this.#target.depthTexture },
      unproject: { value: null },
      pixel: { value: null },
      parallel: { value: false },
    },
  });
  readonly #quad = new FullScreenQuad(this.#material);

  /** Adds the points to what is on the canvas, at their depth. */
  render(renderer: WebGLRenderer, points: Scene, { camera, size }: Sight): void {
    this.#target.setSize(renderer.domElement.width, renderer.domElement.height);
    renderer.setRenderTarget(this.#target);
    renderer.clear();
    renderer.render(points, camera);
    renderer.setRenderTarget(null);
    const { unproject, pixel, parallel } = this.#material.uniforms;
    unproject!.value = camera.projectionMatrixInverse;
    pixel!.value = new Vector2(1, 1).divide(size);
    parallel!.value = camera instanceof OrthographicCamera;
    this.#quad.render(renderer);
  }
}
