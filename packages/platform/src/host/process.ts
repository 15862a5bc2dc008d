import { StartupError } from '../settings.js';

/** npm passes a Ctrl-C on to its script, which so gets it twice. */
const ECHO_MS = 1000;

/**
 * The life of a server process: start, wait for a signal or a failure, undo in reverse order all
 * that was put on the stack, and exit. A second signal exits at once.
 */
export async function runUntilSignal(
  start: (running: AsyncDisposableStack, fail: (error: Error) => void) => Promise<void>,
): Promise<never> {
  const end = Promise.withResolvers<void>();
  end.promise.catch(() => {});
  let firstSignalAt: number | undefined;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      firstSignalAt ??= Date.now();
      if (Date.now() - firstSignalAt > ECHO_MS) process.exit(130);
      end.resolve();
    });
  }
  try {
    await using running = new AsyncDisposableStack();
    await start(running, end.reject);
    await end.promise;
  } catch (error) {
    console.error(error instanceof StartupError ? error.message : error);
    process.exit(1);
  }
  process.exit(0);
}
