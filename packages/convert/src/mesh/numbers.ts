/** A list that grows outside the JavaScript heap, which a job has little of. */
export class Numbers {
  #values = new Float64Array(8);
  length = 0;

  push(value: number): void {
    if (this.length === this.#values.length) {
      const values = new Float64Array(2 * this.length);
      values.set(this.#values);
      this.#values = values;
    }
    this.#values[this.length++] = value;
  }

  at(index: number): number {
    return this.#values[index]!;
  }

  view(): Float64Array {
    return this.#values.subarray(0, this.length);
  }
}

/** The elements of `size` numbers that `indices` name, in that order. */
export function gather<T extends Float32Array | Float64Array>(
  Type: new (length: number) => T,
  values: ArrayLike<number>,
  size: number,
  indices: ArrayLike<number>,
): T {
  const result = new Type(indices.length * size);
  for (let index = 0; index < indices.length; index++) {
    const start = indices[index]! * size;
    for (let part = 0; part < size; part++) result[index * size + part] = values[start + part]!;
  }
  return result;
}
