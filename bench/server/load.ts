import { once } from 'node:events';
import { connect } from 'node:net';

/**
 * Keeps connections busy with GETs of these addresses in turn, and gives the requests a second. It speaks just enough
 * HTTP for small answers, so that it leaves the cores to the server.
 */
export async function requestsPerSecond(
  addresses: string[],
  { headers = '', connections = 32, seconds = 5 } = {},
): Promise<number> {
  const urls = addresses.map((address) => new URL(address));
  const { hostname, port } = urls[0]!;
  const requests = urls.map(
    ({ pathname, search }) =>
      `GET ${pathname}${search} HTTP/1.1\r\nHost: ${hostname}\r\n${headers}\r\n`,
  );
  let sent = 0;
  const next = (): string => requests[sent++ % requests.length]!;
  const start = performance.now();
  let answered = 0;
  async function keepBusy(): Promise<void> {
    const socket = connect(Number(port), hostname).setNoDelay().setEncoding('latin1');
    let received = '';
    socket.write(next());
    socket.on('data', (text: string) => {
      received += text;
      const length = Number(/content-length: (\d+)/i.exec(received)?.[1]);
      if (!(received.length >= received.indexOf('\r\n\r\n') + 4 + length)) return;
      if (!received.startsWith('HTTP/1.1 200')) socket.destroy(new Error(received));
      answered++;
      received = '';
      if (performance.now() - start < seconds * 1000) socket.write(next());
      else socket.end();
    });
    await once(socket, 'close');
  }
  await Promise.all(Array.from({ length: connections }, keepBusy));
  return answered / ((performance.now() - start) / 1000);
}
