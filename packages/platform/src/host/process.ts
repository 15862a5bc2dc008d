import { StartupError } from '../settings.js';

/** npm passes a Ctrl-C on to its script, which so gets it twice. */
const ECHO_MS = 1000;

export interface Life {
  running: AsyncDisposableStack;
  /** Fires on the first signal, for a start that may have to wait long. */
  stopping: AbortSignal;
  fail: (error: Error) => void;
}

/**
 * The life of a server process: start, wait for a signal or a failure, undo in reverse order all
 * that was put on the stack, and exit. A second signal exits at once.
 */
export async function runUntilSignal(start: (life: Life) => Promise<void>): Promise<never> {
  const end = Promise.withResolvers<void>();
  end.promise.catch(() => {});
  const stopping = new AbortController();
  let firstSignalAt: number | undefined;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      firstSignalAt ??= Date.now();
      if (Date.now() - firstSignalAt > ECHO_MS) process.exit(130);
      stopping.abort();
      end.resolve();
    });
  }
  followNpm();
  try {
    await using running = new AsyncDisposableStack();
    await start({ running, stopping: stopping.signal, fail: end.reject });
    await end.promise;
  } catch (error) {
    console.error(error instanceof StartupError ? error.message : error);
    process.exit(1);
  }
  process.exit(0);
}

/** Whoever kills `npm start` means the server, and npm cannot pass `kill -9` on. */
function followNpm(): void {
  const { npm_package_name: name, npm_lifecycle_event: script } = process.env;
  if (name !== 'vams' || (script !== 'start' && script !== 'cluster')) return;
  const npm = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === npm) return;
    clearInterval(watch);
    process.emit('SIGTERM');
  }, 200).unref();
}
