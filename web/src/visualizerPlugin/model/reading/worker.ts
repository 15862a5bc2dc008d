import { type Remote, wrap } from 'comlink';
import { onAbort } from '../../core/useLoad.ts';

/**
 * Asks something of a worker, which ends when the viewer closes. A worker with an address of its
 * own is outside the page's content security policy, so the `new Function` in Emscripten's glue
 * code works there while the page stays without `unsafe-eval`.
 */
export function askWorker<Api, Result>(
  worker: Worker,
  signal: AbortSignal,
  ask: (api: Remote<Api>) => Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    onAbort(signal, () => {
      worker.terminate();
      reject(signal.reason);
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      reject(new Error(`its reader stopped (${event.message ?? 'it could not be loaded'})`));
    });
    ask(wrap<Api>(worker)).then(resolve, reject);
  });
}
