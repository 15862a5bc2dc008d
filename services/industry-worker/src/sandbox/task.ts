import { constants, getPriority, setPriority } from 'node:os';
import { Worker } from 'node:worker_threads';
import { createBirpc, type ProxifiedRemoteFunctions } from 'birpc';
import type { Limits } from './sandboxed-process.js';

export interface Task<Input, Output> {
  run(input: Input): Promise<Output>;
}

export type Remote<Host extends object> = ProxifiedRemoteFunctions<Host>;

/** The sandboxed process's side: does the work when the worker asks, and ends when it is gone. */
export function serveTask<Input, Output, Host extends object>(
  work: (input: Input, host: Remote<Host>) => Promise<Output>,
): void {
  confine(JSON.parse(process.argv[2]!) as Limits);
  const task: Task<Input, Output> = { run: (input) => work(input, host) };
  const host = createBirpc<Host, Task<Input, Output>>(task, {
    post: (message) => process.send?.(message),
    on: (receive) => process.on('message', receive),
    timeout: -1,
  });
  process.on('disconnect', () => process.exit(1));
}

function confine({ memoryMb, wholeProcess, background }: Limits): void {
  if (wholeProcess) {
    const workerData = { maxBytes: memoryMb * 2 ** 20, parent: process.ppid };
    new Worker(new URL('watchdog.js', import.meta.url), { workerData, execArgv: [] }).unref();
  }
  // After the watchdog has started, which must not fall behind. Only root may raise a priority.
  if (background) setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}
