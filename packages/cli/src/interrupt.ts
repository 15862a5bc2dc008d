import { CliError } from './failure.js';

/** `npx` passes on a Ctrl-C that the terminal has already delivered. */
const ECHO_MS = 1000;

/** Aborts on Ctrl-C, so that a command can clean up. A later Ctrl-C ends the process at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) {
    process.on(name, () => {
      controller.abort(new CliError('interrupted', 'INTERRUPTED', 'Interrupted'));
      setTimeout(() => process.removeAllListeners(name), ECHO_MS).unref();
    });
  }
  return controller.signal;
}
