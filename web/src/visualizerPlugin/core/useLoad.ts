import { useEffect, useEffectEvent, useState } from 'react';

/**
 * Runs `load` when the viewer opens, and gives its result. The signal aborts when the viewer
 * closes, which is also the moment to free what was made. A new `key` starts it afresh.
 */
export function useLoad<Result>(
  load: (signal: AbortSignal) => Promise<Result>,
  onError: (error: unknown) => void,
  key?: unknown,
): Result | undefined {
  const [loaded, setLoaded] = useState<{ result: Result; key: unknown }>();
  const start = useEffectEvent(async (signal: AbortSignal) => {
    try {
      const result = await load(signal);
      if (!signal.aborted) setLoaded({ result, key });
    } catch (error) {
      if (!signal.aborted) onError(error);
    }
  });
  useEffect(() => {
    const controller = new AbortController();
    // oxlint-disable-next-line react/set-state-in-effect -- it sets state only after awaiting
    void start(controller.signal);
    return () => controller.abort();
  }, [key]);
  return loaded?.key === key ? loaded?.result : undefined;
}

/** Frees something when the viewer closes, or at once if it has. */
export function onAbort(signal: AbortSignal, free: () => unknown): void {
  if (signal.aborted) free();
  else signal.addEventListener('abort', () => void free(), { once: true });
}
