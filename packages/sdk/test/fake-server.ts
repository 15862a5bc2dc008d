import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const servers = [];

afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/**
 * A server for the failures that a real one cannot be made to have. `answer` gives
 * `{ status, headers, body }`, or 'drop' to break the connection.
 */
export async function fakeServer(answer) {
  const requests = [];
  const server = createServer((incoming, response) => {
    const reply = async (bytes) => {
      const { method, url: path, headers } = incoming;
      const request = { method, path, headers, bytes, json: () => JSON.parse(bytes) };
      const given = await answer(request, requests.push(request) - 1);
      if (given === 'drop') return response.destroy();
      const { status = 200, body = {} } = given;
      response.writeHead(status, given.headers);
      response.end(typeof body === 'string' ? body : JSON.stringify(body));
    };
    buffer(incoming).then(reply, () => response.destroy());
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, requests, server };
}
