import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { digest } from '@vams/platform';
import { eventually } from '#test/eventually';
import { PATIENCE_MS } from '../src/s3/request.js';
import { contentOf, MIB, openStore } from './s3-support.js';
import { startS3, temporaryServer } from './temporary-server.js';

const server = await temporaryServer(startS3);
const store = openStore(server.settings);
afterAll(() => store.close());

/** More than the sockets' buffers hold. */
const bytes = randomBytes(48 * MIB);
const digestOf = (part) => ({
  size: part.length,
  sha256: createHash('sha256').update(part).digest('hex'),
});
await store.check();
await store.put('large', contentOf(bytes));

/** The name and outcome of each attempt that ends otherwise than as unavailable. */
async function otherOutcomes(attempts) {
  const outcomes = Object.entries(attempts).map(([name, attempt]) =>
    attempt.then(
      () => [`${name} succeeded`],
      (error) => (error.kind === 'unavailable' ? [] : [`${name}: ${error}`]),
    ),
  );
  return (await Promise.all(outcomes)).flat();
}

function everyRequest(blobs, multipart) {
  return {
    put: blobs.put('small', contentOf(Buffer.from('x'))),
    stream: blobs.put('streamed', contentOf(bytes)),
    read: blobs.read('large'),
    size: blobs.size('large'),
    copy: blobs.copy('large', 'copy'),
    delete: blobs.delete('absent'),
    deleteFolder: blobs.deleteFolder('absent'),
    start: blobs.startMultipart('parts'),
    putPart: blobs.putPart(multipart, 1, contentOf(Buffer.from('x'))),
    list: blobs.listParts(multipart),
    complete: blobs.completeMultipart(multipart, [{ number: 1, etag: 'etag' }]),
    abort: blobs.abortMultipart(multipart),
  };
}

test('waits for a reader and a sender who pause for longer than the server may', async () => {
  const pause = sleep(PATIENCE_MS + 2000);
  async function* pausing(source) {
    let count = 0;
    for await (const chunk of source) {
      yield chunk;
      if ((count += chunk.length) > MIB) await pause;
    }
  }
  await store.put('slow', { bytes: pausing(await store.read('large')), size: bytes.length });
  expect(await digest(await store.read('slow'))).toEqual(digestOf(bytes));
});

test('gives up on a frozen server, even in the middle of a transfer', async () => {
  const multipart = await store.startMultipart('frozen');
  const download = await store.read('large');
  const halfway = Promise.withResolvers();
  async function* freezingHalfway() {
    yield bytes.subarray(0, MIB);
    await server.freeze();
    halfway.resolve();
    yield bytes.subarray(MIB);
  }
  const upload = store.put('half', { bytes: freezingHalfway(), size: bytes.length });
  try {
    await halfway.promise;
    expect(
      await otherOutcomes({
        ...everyRequest(store, multipart),
        upload,
        download: digest(download),
      }),
    ).toEqual([]);
    await store.check();
  } finally {
    await server.thaw();
  }
  expect(await store.size('large')).toBe(bytes.length);
});

test('is unavailable after a kill, and takes a download up again after the restart', async () => {
  const multipart = await store.startMultipart('killed');
  const range = { start: 5, end: bytes.length - 6 };
  const [broken, paused] = [await store.read('large'), await store.read('large', range)];
  await server.kill();
  await using newcomer = openStore(server.settings);
  try {
    expect(
      await otherOutcomes({ ...everyRequest(store, multipart), download: digest(broken) }),
    ).toEqual([]);
    await expect(newcomer.check()).rejects.toThrow('ECONNREFUSED');
  } finally {
    await server.start();
  }
  await eventually(() => newcomer.check());
  expect(await digest(paused)).toEqual(digestOf(bytes.subarray(5, -5)));
});

test('is unavailable while the server answers 503', async () => {
  await using failing = createServer((request, response) => {
    request.resume().on('end', () => response.writeHead(503).end());
  }).listen(0, '127.0.0.1');
  await once(failing, 'listening');
  const VAMS_S3_ENDPOINT = `http://127.0.0.1:${failing.address().port}`;
  await using blobs = openStore({ ...server.settings, VAMS_S3_ENDPOINT });
  expect(await otherOutcomes(everyRequest(blobs, { key: 'key', id: 'id' }))).toEqual([]);
});
