import { viewOf } from '../bytes.js';
import { BATCH_POINTS, PointCloudError } from '../cloud.js';
import type { Element } from './xml.js';

/** Lets the last value be read as whole words. */
const PADDING = new Uint8Array(16);

/** One column of a scan. Its bytes come packet by packet, and a value can span two of them. */
export class Field {
  /** What the last `take` decoded. */
  readonly values = new Float64Array(BATCH_POINTS);
  /** The least and the greatest value that an integer field declares. */
  readonly limits?: [number, number];
  readonly #isFloat: boolean;
  readonly #bits: number;
  readonly #minimum: bigint = 0n;
  readonly #scale: number;
  readonly #offset: number;
  #parts: Uint8Array[] = [];
  #bitsHeld = 0;
  #firstBit = 0;

  constructor({ name, attributes }: Element) {
    const { type, precision, scale = 1, offset = 0, minimum, maximum } = attributes;
    this.#isFloat = type === 'Float';
    this.#scale = Number(scale);
    this.#offset = Number(offset);
    if (this.#isFloat) {
      this.#bits = precision === 'single' ? 32 : 64;
      return;
    }
    const [low, high] = [integer(minimum, -(2n ** 63n)), integer(maximum, 2n ** 63n - 1n)];
    if (!type?.endsWith('Integer') || low === undefined || high === undefined || high < low) {
      throw new PointCloudError(`its field ${name} is a ${type} from ${minimum} to ${maximum}`);
    }
    this.#minimum = low;
    this.#bits = high === low ? 0 : Math.min(64, (high - low).toString(2).length);
    if (minimum && maximum) this.limits = [this.#scaled(Number(low)), this.#scaled(Number(high))];
  }

  /** How many values can be taken. A constant takes no bytes at all. */
  get available(): number {
    return this.#bits ? Math.floor(this.#bitsHeld / this.#bits) : Infinity;
  }

  add(bytes: Uint8Array): void {
    if (this.#bits === 0) return;
    this.#parts.push(bytes);
    this.#bitsHeld += 8 * bytes.length;
  }

  take(count: number): void {
    const bytes = Buffer.concat([...this.#parts, PADDING]);
    if (this.#isFloat) this.#readFloats(viewOf(bytes), count);
    else if (this.#bits <= 32) this.#readIntegers(viewOf(bytes), count);
    else this.#readLongIntegers(viewOf(bytes), count);
    const end = this.#firstBit + count * this.#bits;
    this.#parts = [bytes.subarray(end >>> 3, -PADDING.length)];
    this.#firstBit = end & 7;
    this.#bitsHeld -= count * this.#bits;
  }

  #readFloats(view: DataView, count: number): void {
    for (let index = 0; index < count; index++) {
      this.values[index] =
        this.#bits === 32 ? view.getFloat32(4 * index, true) : view.getFloat64(8 * index, true);
    }
  }

  /** Packed from the lowest bit up, as distances from the minimum. */
  #readIntegers(view: DataView, count: number): void {
    const [minimum, mask] = [Number(this.#minimum), (2 ** this.#bits - 1) | 0];
    for (let index = 0, bit = this.#firstBit; index < count; index++, bit += this.#bits) {
      const at = bit >>> 3;
      const shift = bit & 7;
      const word =
        (view.getUint32(at, true) >>> shift) | ((view.getUint8(at + 4) << 24) << (8 - shift));
      this.values[index] = this.#scaled(((word & mask) >>> 0) + minimum);
    }
  }

  #readLongIntegers(view: DataView, count: number): void {
    for (let index = 0, bit = this.#firstBit; index < count; index++, bit += this.#bits) {
      const at = bit >>> 3;
      const word = view.getBigUint64(at, true) | (BigInt(view.getUint8(at + 8)) << 64n);
      const distance = BigInt.asUintN(this.#bits, word >> BigInt(bit & 7));
      this.values[index] = this.#scaled(Number(distance + this.#minimum));
    }
  }

  #scaled(raw: number): number {
    return raw * this.#scale + this.#offset;
  }
}

function integer(text: string | undefined, fallback: bigint): bigint | undefined {
  if (text === undefined) return fallback;
  return /^\s*[+-]?\d{1,19}\s*$/.test(text) ? BigInt(text) : undefined;
}
