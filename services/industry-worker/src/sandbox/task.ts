import { createBirpc, type ProxifiedRemoteFunctions } from 'birpc';

export interface Task<Input, Output> {
  run(input: Input): Promise<Output>;
}

export type Remote<Host extends object> = ProxifiedRemoteFunctions<Host>;

/** The sandboxed process's side: does the work when the worker asks, and ends when it is gone. */
export function serveTask<Input, Output, Host extends object>(
  work: (input: Input, host: Remote<Host>) => Promise<Output>,
): void {
  const task: Task<Input, Output> = { run: (input) => work(input, host) };
  const host = createBirpc<Host, Task<Input, Output>>(task, {
    post: (message) => process.send?.(message),
    on: (receive) => process.on('message', receive),
    timeout: -1,
  });
  process.on('disconnect', () => process.exit(1));
}
