import { once } from 'node:events';
import { createServer } from 'node:net';
import type { Address } from '@vams/api-gateway';
import { hasCode, StartupError } from '@vams/platform';

/** Finds out before anything is started, and before a first start shows its key. */
export async function requireFreePort({ host, port }: Address): Promise<void> {
  const server = createServer((socket) => socket.destroy());
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const message = hasCode(cause, 'EADDRINUSE')
      ? `Port ${port} on ${host} is already in use. Stop what listens there, or set VAMS_PORT.`
      : `Cannot listen on port ${port} of ${host} (VAMS_HOST): ${(cause as Error).message}`;
    throw new StartupError(message, { cause });
  }
  await server[Symbol.asyncDispose]();
}
