import { type Remote, wrap } from 'comlink';
import { onAbort } from './useLoad.ts';

/** Calls to what a worker exposes. The worker ends with the signal, however busy it is. */
export function startWorker<Api>(
  worker: Worker,
  signal: AbortSignal,
  onError: (error: unknown) => void,
): Remote<Api> {
  onAbort(signal, () => worker.terminate());
  worker.addEventListener('error', ({ message }) =>
    onError(new Error(message || 'A part of the viewer could not be loaded. Reload the page.')),
  );
  return wrap<Api>(worker);
}
