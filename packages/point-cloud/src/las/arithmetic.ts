/** As much of LAZ's adaptive range coding as its chunk table needs. */

const MIN_LENGTH = 2 ** 24;
const BIT_PRECISION = 13;
const SYMBOL_PRECISION = 15;
/** Of a longer number, only this many high bits have a model. */
const MODELLED_BITS = 8;

interface Model {
  precision: number;
  /** Where each symbol's share of the range begins. */
  starts: number[];
  learn(symbol: number): void;
}

function startsOf(counts: number[], precision: number): number[] {
  const scale = Math.floor(2 ** 31 / counts.reduce((sum, count) => sum + count));
  let sum = 0;
  return counts.map((count) => (scale * ((sum += count) - count)) >>> (31 - precision));
}

/** Shares are worked out anew after `cycle` symbols, and ever more rarely up to `maxCycle`. */
function adaptive(
  counts: number[],
  precision: number,
  [cycle, maxCycle]: [number, number],
  halve: (counts: number[]) => number[],
): Model {
  let due = cycle;
  return {
    precision,
    starts: startsOf(counts, precision),
    learn(symbol) {
      counts[symbol]!++;
      if (--due > 0) return;
      if (counts.reduce((sum, count) => sum + count) > 2 ** precision) counts = halve(counts);
      this.starts = startsOf(counts, precision);
      due = cycle = Math.min((5 * cycle) >> 2, maxCycle);
    },
  };
}

const half = (count: number): number => (count + 1) >> 1;

function bitModel(): Model {
  return adaptive([1, 1], BIT_PRECISION, [4, 64], ([zeros = 0, ones = 0]) => [
    half(zeros),
    Math.max(1, half(zeros + ones) - half(zeros)),
  ]);
}

function symbolModel(symbols: number): Model {
  const cycles: [number, number] = [(symbols + 6) >> 1, (symbols + 6) << 3];
  const counts = Array.from({ length: symbols }, () => 1);
  return adaptive(counts, SYMBOL_PRECISION, cycles, (each) => each.map(half));
}

/** Gives the differences between each number and the last one of its column. */
export class DifferenceDecoder {
  #value = 0;
  #length = 2 ** 32 - 1;
  #at = 0;
  readonly #widths = [symbolModel(33), symbolModel(33)] as const;
  readonly #byWidth = [bitModel()];

  constructor(private readonly bytes: Uint8Array) {
    while (this.#at < 4) this.#shiftIn();
  }

  next(column: 0 | 1): number {
    const width = this.#symbol(this.#widths[column]);
    if (width === 32) return -(2 ** 31);
    const plainBits = Math.max(0, width - MODELLED_BITS);
    const high = this.#symbol((this.#byWidth[width] ??= symbolModel(2 ** (width - plainBits))));
    if (width === 0) return high;
    const code = high * 2 ** plainBits + this.#bits(plainBits);
    return code >= 2 ** (width - 1) ? code + 1 : code + 1 - 2 ** width;
  }

  #symbol(model: Model): number {
    const unit = this.#length >>> model.precision;
    const symbol = model.starts.findLastIndex((start) => start * unit <= this.#value);
    const [start = 0, end] = model.starts.slice(symbol, symbol + 2).map((each) => each * unit);
    this.#narrow(start, (end ?? this.#length) - start);
    model.learn(symbol);
    return symbol;
  }

  #bits(count: number): number {
    if (count > 19) return this.#bits(16) + this.#bits(count - 16) * 2 ** 16;
    if (count === 0) return 0;
    const unit = this.#length >>> count;
    const bits = Math.floor(this.#value / unit);
    this.#narrow(bits * unit, unit);
    return bits;
  }

  #narrow(start: number, length: number): void {
    this.#value -= start;
    for (this.#length = length; this.#length < MIN_LENGTH; this.#length *= 256) this.#shiftIn();
  }

  #shiftIn(): void {
    this.#value = ((this.#value << 8) | (this.bytes[this.#at++] ?? 0)) >>> 0;
  }
}
