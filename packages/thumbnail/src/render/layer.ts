/** What is nearest at each sample. Colours come later, so that nothing hidden is ever shaded. */
export class Layer {
  readonly depth: Float32Array;
  /** The index of a placement, or -1. */
  readonly placement: Int32Array;
  /** Which of its triangles, lines or points. */
  readonly element: Uint32Array;
  /** The weights of the element's second and third corner. */
  readonly weights: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    const samples = width * height;
    this.depth = new Float32Array(samples).fill(-Infinity);
    this.placement = new Int32Array(samples).fill(-1);
    this.element = new Uint32Array(samples);
    this.weights = new Float32Array(2 * samples);
  }
}
