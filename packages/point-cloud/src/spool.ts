import type { Sink } from './bytes.js';
import { Batch, BATCH_POINTS, type Cloud } from './cloud.js';

/** The same cloud, decoded only once: later readings come from a copy in `scratch`. */
export function spooled(cloud: Cloud, scratch: Sink): Cloud {
  let copy: { start: number; counts: number[] } | undefined;

  async function* record(): AsyncGenerator<Batch> {
    const start = scratch.size;
    const counts: number[] = [];
    for await (const batch of cloud.batches()) {
      for (const column of columnsOf(batch)) scratch.append(column);
      counts.push(batch.count);
      yield batch;
    }
    copy = { start, counts };
  }

  function* replay(position: number, counts: number[]): Generator<Batch> {
    const batch = new Batch();
    for (const count of counts) {
      batch.count = count;
      for (const column of columnsOf(batch)) {
        scratch.read(column, position);
        position += column.length;
      }
      yield batch;
    }
  }

  return {
    ...cloud,
    costly: false,
    batches: () => (copy ? replay(copy.start, copy.counts) : record()),
  };
}

function columnsOf({ count, positions, colors, intensities, classes }: Batch): Uint8Array[] {
  return [positions, colors, intensities, classes].map(
    ({ buffer, byteLength }) => new Uint8Array(buffer, 0, (byteLength / BATCH_POINTS) * count),
  );
}
