/** Xorshift from a fixed seed, so that the same file always gives the same bytes. */
export class Random {
  readonly #state = Int32Array.of(0x2545f491);

  /** A whole number from 0 up to, but without, `end`. */
  below(end: number): number {
    let state = this.#state[0]!;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.#state[0] = state;
    return Math.floor(((state >>> 0) / 2 ** 32) * end);
  }
}
