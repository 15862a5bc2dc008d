import { DataTexture, MathUtils, ShaderMaterial, Vector4 } from 'three';
import type { UpAxis } from '../../model/types.ts';
import { bytesOf, classOf, type ColorMode, RAMPS } from './colors.ts';
import type { Traits } from './Traits.ts';

export interface PointStyle {
  mode: ColorMode;
  up: UpAxis;
  /** A factor. */
  pointSize: number;
  hiddenClasses: ReadonlySet<number>;
  /** The ends of the ramp. */
  heights: [low: number, high: number];
}

const vertexShader = /* glsl */ `
  attribute vec4 shade;
  attribute float classification;
  uniform sampler2D palette;
  // Of height, intensity, class and 1: their weighted sum is the place in the palette.
  uniform vec4 weights;
  // Zero unless the points show their own colour.
  uniform float gain;
  uniform bool zIsUp;
  uniform float spacing;
  uniform float stageHeight;
  uniform float size;
  varying vec3 tint;

  void main() {
    gl_Position = projectionMatrix * (modelViewMatrix * vec4(position, 1.0));
    vec3 world = modelMatrix[3].xyz + position;
    vec4 values = vec4(zIsUp ? world.z : world.y, shade.a, classification, 1.0);
    float place = clamp(dot(values, weights), 0.0, 1.0);
    vec4 entry = texelFetch(palette, ivec2(round(255.0 * place), 0), 0);
    tint = gain > 0.0 ? gain * shade.rgb : entry.rgb;
    // Sparse points grow to close their gaps, but not into blots.
    float gap = spacing * projectionMatrix[1][1] * stageHeight / (2.0 * gl_Position.w);
    gl_PointSize = size * clamp(1.3 * gap, 2.5, 6.0);
    if (entry.a == 0.0) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  }`;

const fragmentShader = /* glsl */ `
  varying vec3 tint;

  void main() {
    if (length(gl_PointCoord - 0.5) > 0.55) discard;
    gl_FragColor = vec4(tint, 1.0);
  }`;

/** Colours go to the screen as the file has them, in sRGB. */
export class PointMaterial extends ShaderMaterial {
  hiddenClasses: ReadonlySet<number> = new Set();
  readonly #palette = new DataTexture(new Uint8Array(4 * 256), 256, 1);
  #painted?: PointStyle;
  #paintedMode?: ColorMode;

  constructor(spacing: number) {
    super({ vertexShader, fragmentShader });
    this.uniforms = {
      palette: { value: this.#palette },
      spacing: { value: spacing },
      weights: { value: new Vector4() },
      zIsUp: { value: true },
      gain: { value: 0 },
      stageHeight: { value: 1 },
      size: { value: 1 },
    };
  }

  /** A cloud that lacks what the style asks for is coloured by height. */
  apply(style: PointStyle, traits: Traits, stageHeight: number, pixelRatio: number): void {
    const mode = traits.has(style.mode) ? style.mode : 'Height';
    const { weights, gain, size, zIsUp, stageHeight: height } = this.uniforms;
    weights!.value = weightsFor(mode, mode === 'Height' ? style.heights : traits.intensity);
    gain!.value = mode === 'RGB' ? (traits.brightest > 255 ? 1 : 257) : 0;
    size!.value = style.pointSize * pixelRatio;
    zIsUp!.value = style.up === 'z';
    height!.value = stageHeight;
    if (style === this.#painted && mode === this.#paintedMode) return;
    this.#painted = style;
    this.#paintedMode = mode;
    this.hiddenClasses = mode === 'Class' ? style.hiddenClasses : new Set();
    for (let at = 0; at < 256; at++) {
      const opacity = this.hiddenClasses.has(at) ? 0 : 255;
      this.#palette.image.data!.set([...colorAt(mode, at), opacity], 4 * at);
    }
    this.#palette.needsUpdate = true;
  }
}

function weightsFor(mode: ColorMode, [low, high] = [0, 0]): Vector4 {
  const span = high - low;
  if (mode === 'Class') return new Vector4(0, 0, 1, 0);
  if (span === 0) return new Vector4(0, 0, 0, 0.5);
  if (mode === 'Height') return new Vector4(1 / span, 0, 0, -low / span);
  return new Vector4(0, 0xffff / span, 0, -low / span);
}

function colorAt(mode: ColorMode, index: number): number[] {
  if (mode === 'Class') return bytesOf(classOf(index)[1]);
  const ramp = mode === 'Height' ? RAMPS.Height : RAMPS.Intensity;
  const place = (index / 255) * (ramp.length - 1);
  const above = bytesOf(ramp[Math.ceil(place)]!);
  return bytesOf(ramp[Math.floor(place)]!).map((below, channel) =>
    MathUtils.lerp(below, above[channel]!, place % 1),
  );
}
