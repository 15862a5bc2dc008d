import type { UploadSource } from './plan.js';

/** The bytes of several sources, one after another. Slices of `Blob`s stay `Blob`s. */
export function joined(sources: readonly UploadSource[]): UploadSource {
  let size = 0;
  const placed = sources.map((source) => ({ source, from: size, to: (size += source.size) }));
  return {
    size,
    slice(start, end) {
      const slices = placed
        .filter(({ from, to }) => Math.max(from, start) < Math.min(to, end))
        .map(({ source, from, to }) =>
          source.slice(Math.max(start - from, 0), Math.min(end, to) - from),
        );
      return slices.every((slice) => slice instanceof Blob) ? new Blob(slices) : chunksOf(slices);
    },
  };
}

async function* chunksOf(slices: ReturnType<UploadSource['slice']>[]): AsyncGenerator<Uint8Array> {
  for (const slice of slices) yield* slice instanceof Blob ? slice.stream() : slice;
}
