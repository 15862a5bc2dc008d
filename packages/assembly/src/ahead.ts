/** Enough to hide the latency of an object store. */
const AT_ONCE = 16;

/** Yields each item's result in order, while work on the next few is already under way. */
export async function* mapAhead<T, R>(
  items: Iterable<T>,
  work: (item: T) => Promise<R>,
): AsyncGenerator<R> {
  const pending: Promise<R>[] = [];
  try {
    for (const item of items) {
      const result = work(item);
      // A failure is thrown in its turn, and must not count as unhandled until then.
      result.catch(() => {});
      pending.push(result);
      if (pending.length === AT_ONCE) yield pending.shift()!;
    }
    while (pending.length > 0) yield pending.shift()!;
  } finally {
    await Promise.allSettled(pending);
  }
}
