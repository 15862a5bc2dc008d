import { randomBytes } from 'node:crypto';
import { buffer, text } from 'node:stream/consumers';
import { S3 } from '@aws-sdk/client-s3';
import { blobStoreContract } from '../../platform/test/contracts/blob-store.js';
import { contentOf, MIB, openStore, signer } from './s3-support.js';
import { startS3, temporaryServer } from './temporary-server.js';

const GRANT = { lifetimeSeconds: 600, maxBytes: MIB };

const { settings } = await temporaryServer(startS3);
const { VAMS_S3_ACCESS_KEY_ID: accessKeyId, VAMS_S3_SECRET_ACCESS_KEY: secretAccessKey } = settings;
const store = openStore(settings);
await store.check();
afterAll(() => store.close());

async function putToUrl(url, body) {
  const response = await fetch(url, { method: 'PUT', body });
  await response.text();
  return { ok: response.ok, etag: response.headers.get('etag')?.replaceAll('"', '') };
}

describe('the contract', () => {
  blobStoreContract(() => store, putToUrl);
});

describe('content that is streamed', () => {
  const bytes = randomBytes(2 * MIB);
  async function* followedBy(end) {
    yield bytes;
    yield await end();
  }
  const breaking = () => Promise.reject(new Error('the sender broke off'));

  test.each([
    ['breaks off', breaking, 'the sender broke off'],
    ['goes on past its size', () => Buffer.from('x'), 'but more came'],
  ])('is not kept if it %s', async (_how, end, message) => {
    const content = { bytes: followedBy(end), size: bytes.length };
    await expect(store.put('streamed', content)).rejects.toThrow(message);
    expect(await store.size('streamed')).toBeUndefined();
  });

  test('is refused for a multipart that is gone', async () => {
    const multipart = await store.startMultipart('gone');
    await store.abortMultipart(multipart);
    await expect(store.putPart(multipart, 1, contentOf(bytes))).rejects.toMatchObject({
      code: 'MULTIPART_NOT_FOUND',
    });
  });

  test('is refused beyond 5 GiB', async () => {
    const content = { ...contentOf(bytes), size: 5 * 1024 * MIB + 1 };
    await expect(store.put('huge', content)).rejects.toMatchObject({ kind: 'tooLarge' });
  });
});

test('refuses a small part that is not the last', async () => {
  const multipart = await store.startMultipart('small-parts');
  for (const number of [1, 2]) await store.putPart(multipart, number, contentOf(randomBytes(9)));
  const parts = await store.listParts(multipart);
  await expect(store.completeMultipart(multipart, parts)).rejects.toMatchObject({
    code: 'INVALID_PART',
  });
});

test('lists a part that was sent again at the end of a page', async () => {
  const multipart = await store.startMultipart('page-end');
  const put = (number, content) =>
    store.putPart(multipart, number, contentOf(Buffer.from(content)));
  for (let first = 1; first < 1000; first += 37) {
    await Promise.all(Array.from({ length: 37 }, (_, index) => put(first + index, 'x')));
  }
  const etags = [await put(1000, 'first'), await put(1000, 'second')];
  const parts = await store.listParts(multipart);
  expect(parts).toHaveLength(1001);
  expect(new Set(parts.slice(999).map(({ etag }) => etag))).toEqual(new Set(etags));
});

test('deletes a folder of several pages', async () => {
  const keys = Array.from({ length: 120 }, (_, index) => `pages/${index}`);
  await Promise.all(keys.map((key) => store.put(key, contentOf(Buffer.from('x')))));
  await store.deleteFolder('pages');
  expect(new Set(await Promise.all(keys.map((key) => store.size(key))))).toEqual(
    new Set([undefined]),
  );
});

test('signs URLs for the public endpoint', async () => {
  const origin = settings.VAMS_S3_ENDPOINT.replace('127.0.0.1', 'localhost');
  await using split = openStore({ ...settings, VAMS_S3_PUBLIC_ENDPOINT: origin });
  const url = await split.signPart(await split.startMultipart('public'), 1, GRANT);
  expect(url.split('?')[0]).toBe(`${origin}/vams/public`);
  expect((await putToUrl(url, Buffer.from('x'))).ok).toBe(true);
});

test('names the bucket in the host, unless told to use the path', async () => {
  const endpoint = { VAMS_S3_ENDPOINT: 'http://localhost:9000', VAMS_S3_PATH_STYLE: 'false' };
  await using hosted = openStore({ ...settings, ...endpoint });
  const url = await hosted.signPart({ key: 'key', id: 'id' }, 1, GRANT);
  expect(url.split('?')[0]).toBe('http://vams.localhost:9000/key');
});

test('can lead parts through the gateway', async () => {
  await using hidden = openStore({ ...settings, VAMS_S3_VIA_GATEWAY: 'true' });
  const multipart = await hidden.startMultipart('hidden');
  const [path, token] = (await hidden.signPart(multipart, 3, GRANT)).split('?token=');
  expect(path).toBe('/signed/parts');
  expect(await signer.verifyPart(token)).toEqual({ multipart, number: 3, maxBytes: MIB });
});

test('has a blob encrypted, however it is made', async () => {
  await using secret = openStore({ ...settings, VAMS_S3_ENCRYPTION: 'AES256' });
  await store.put('plain', contentOf(Buffer.from('content')));
  await secret.put('put', contentOf(Buffer.from('content')));
  await secret.copy('plain', 'copied');
  const multipart = await secret.startMultipart('joined');
  await putToUrl(await secret.signPart(multipart, 1, GRANT), Buffer.from('content'));
  await secret.completeMultipart(multipart, await secret.listParts(multipart));

  const s3 = new S3({
    endpoint: settings.VAMS_S3_ENDPOINT,
    region: 'us-east-1',
    forcePathStyle: true,
    credentials: { accessKeyId, secretAccessKey },
  });
  const encryption = async (Key) =>
    (await s3.headObject({ Bucket: 'vams', Key })).ServerSideEncryption;
  expect(await encryption('plain')).toBeUndefined();
  for (const key of ['put', 'copied', 'joined']) {
    expect([key, await encryption(key)]).toEqual([key, 'AES256']);
    expect(await text(await secret.read(key))).toBe('content');
  }
  s3.destroy();
});

test("takes credentials from the SDK's chain when it is given none", async () => {
  const before = process.env;
  process.env = {
    AWS_ACCESS_KEY_ID: accessKeyId,
    AWS_SECRET_ACCESS_KEY: secretAccessKey,
    AWS_EC2_METADATA_DISABLED: 'true',
  };
  try {
    const none = { VAMS_S3_ACCESS_KEY_ID: '', VAMS_S3_SECRET_ACCESS_KEY: '' };
    await using chained = openStore({ ...settings, ...none });
    await chained.put('chained', contentOf(Buffer.from('x')));
  } finally {
    process.env = before;
  }
  expect(await store.size('chained')).toBe(1);
});

test.each([
  [{ VAMS_S3_BUCKET: 'absent', VAMS_S3_CREATE_BUCKET: 'false' }, /"absent".*does not exist/],
  [{ VAMS_S3_SECRET_ACCESS_KEY: 'mistyped' }, 'the credentials are wrong'],
])('is not ready, with the reason, given %j', async (change, reason) => {
  await using wrong = openStore({ ...settings, ...change });
  await expect(wrong.check()).rejects.toThrow(reason);
});

test('lets several processes create the bucket at once', async () => {
  const stores = [1, 2, 3].map(() => openStore({ ...settings, VAMS_S3_BUCKET: 'raced' }));
  await expect(Promise.all(stores.map((each) => each.check()))).resolves.toHaveLength(3);
  await Promise.all(stores.map((each) => each.close()));
});

test('answers while more downloads stand still than the SDK has sockets by default', async () => {
  await store.put('popular', contentOf(randomBytes(MIB)));
  const downloads = await Promise.all(Array.from({ length: 80 }, () => store.read('popular')));
  expect(await store.size('popular')).toBe(MIB);
  expect(await buffer(downloads[0])).toHaveLength(MIB);
  for (const download of downloads) download.destroy();
});
