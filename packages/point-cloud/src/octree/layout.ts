import type { Batch, Bounds } from '../cloud.js';
import type { Survey } from '../survey.js';
import type { Space } from './space.js';

const SIZES = { int32: 4, uint16: 2, uint8: 1 };

/** An entry of `attributes` in metadata.json. */
export interface Attribute {
  name: string;
  description: string;
  size: number;
  numElements: number;
  elementSize: number;
  type: keyof typeof SIZES;
  min: number[];
  max: number[];
  scale: number[];
  offset: number[];
  histogram?: number[];
}

/** The bytes of a point in octree.bin. */
export class Layout {
  readonly attributes: Attribute[] = [];
  stride = 0;
  readonly #colorAt: number = 0;
  readonly #intensityAt: number = 0;
  readonly #classAt: number = 0;
  readonly #colorShift: number = 0;
  readonly #leastIntensity: number = 0;
  readonly #intensityFactor: number = 1;

  constructor({ color, intensity, classes }: Survey, { bounds }: Space) {
    this.#add('position', 'int32', bounds);
    if (color) {
      // Potree takes any value under 256 for eight bits, which would light up dark 16-bit colours.
      this.#colorShift = color.shift;
      const [min = [], max = []] = [color.min, color.max].map((channels) =>
        channels.map((value) => value >> color.shift),
      );
      this.#colorAt = this.#add('rgb', 'uint16', { min, max });
    }
    if (intensity) {
      if (!intensity.whole) {
        this.#leastIntensity = intensity.min;
        this.#intensityFactor = 0xffff / (intensity.max - intensity.min || 1);
      }
      const [min, max] = [[this.#intensity(intensity.min)], [this.#intensity(intensity.max)]];
      this.#intensityAt = this.#add('intensity', 'uint16', { min, max });
    }
    if (classes) {
      const [min, max] = [[classes.findIndex(Boolean)], [classes.findLastIndex(Boolean)]];
      this.#classAt = this.#add('classification', 'uint8', { min, max, histogram: classes });
    }
  }

  /** All but the position, which takes the first twelve bytes. */
  writeAttributes(view: DataView, at: number, batch: Batch, point: number): void {
    for (let channel = 0; this.#colorAt && channel < 3; channel++) {
      const value = batch.colors[3 * point + channel]! >> this.#colorShift;
      view.setUint16(at + this.#colorAt + 2 * channel, value, true);
    }
    if (this.#intensityAt) {
      view.setUint16(at + this.#intensityAt, this.#intensity(batch.intensities[point]!), true);
    }
    if (this.#classAt) view.setUint8(at + this.#classAt, batch.classes[point]!);
  }

  #intensity(value: number): number {
    return ((value - this.#leastIntensity) * this.#intensityFactor + 0.5) | 0;
  }

  #add(
    name: string,
    type: Attribute['type'],
    values: Pick<Attribute, keyof Bounds | 'histogram'>,
  ): number {
    const [numElements, elementSize] = [values.min.length, SIZES[type]];
    const size = numElements * elementSize;
    const identity = { scale: values.min.map(() => 1), offset: values.min.map(() => 0) };
    const shape = { name, description: '', size, numElements, elementSize, type };
    this.attributes.push({ ...shape, ...values, ...identity });
    this.stride += size;
    return this.stride - size;
  }
}
