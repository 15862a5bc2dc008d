import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { rm, writeFile } from 'node:fs/promises';
import { createServer, request as forward } from 'node:http';
import { join } from 'node:path';
import { freshSettings, spawnServer } from '#test/server';
import { scratch, vamscli } from '../../../e2e/cli/run.js';
import { Api, sha256 } from '../../../e2e/support/api.js';

// Standalone only: S3 wants 5 MiB a part, which would make this file 50 GB.
test('an upload of 10,000 parts that stopped after 1,001 goes on without sending those again', async () => {
  await using running = new AsyncDisposableStack();
  const settings = await freshSettings();
  running.defer(() => rm(settings.VAMS_DATA_DIR, { recursive: true }));
  const server = running.adopt(await spawnServer(settings).ready, (each) => each.stop());

  // Counts the parts that get through, and refuses those past its allowance.
  let [passed, allowance] = [0, 1001];
  const proxy = createServer((request, response) => {
    if (request.method === 'PUT' && passed === allowance) return void response.writeHead(403).end();
    if (request.method === 'PUT') passed++;
    const { method, headers } = request;
    const relay = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    request.pipe(forward(server.url + request.url, { method, headers }, relay));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  running.defer(() => proxy.close().closeAllConnections());

  const api = new Api(server.apiKey, server.url);
  const asset = await api.createAsset(await api.createDatabase());
  const [folder, bytes] = [scratch(), randomBytes(10_000 * 4)];
  await writeFile(join(folder, 'scan.bin'), bytes);
  const env = {
    VAMS_URL: `http://127.0.0.1:${proxy.address().port}`,
    VAMS_API_KEY: server.apiKey,
    VAMS_CONFIG_DIR: scratch(),
  };
  const command = `file upload -d ${asset.databaseId} -a ${asset.assetId} --part-size 4 --checksum`;
  const upload = (parallel) =>
    vamscli([...command.split(' '), '--parallel-uploads', parallel, join(folder, 'scan.bin')], {
      env,
    });

  expect((await upload('1')).code).not.toBe(0);
  expect([passed, await api.listFiles(asset)]).toEqual([1001, []]);

  allowance = Infinity;
  expect((await upload('16')).code).toBe(0);
  expect(passed).toBe(10_000);
  expect(await api.listFiles(asset)).toMatchObject([{ key: '/scan.bin', sha256: sha256(bytes) }]);
}, 480_000);
