import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { FolderBlobStore, UrlSigner } from '../src/index.js';
import { Keyring } from '../src/keyring.js';
import { blobStoreContract } from './contracts/blob-store.js';

const root = await mkdtemp(join(tmpdir(), 'vams-test-'));
const signer = new UrlSigner(new Keyring('a secret'));
const store = await FolderBlobStore.open(root, signer);

afterAll(() => rm(root, { recursive: true }));

/** The gateway serves this store's URLs, and the end-to-end tests go through it. */
async function putToUrl(url, bytes) {
  try {
    const { multipart, number } = await signer.verifyPart(url.split('token=')[1]);
    const content = { bytes: Readable.from([bytes]), size: bytes.length };
    return { ok: true, etag: await store.putPart(multipart, number, content) };
  } catch {
    return { ok: false };
  }
}

blobStoreContract(() => store, putToUrl);

test('leaves no drafts, and clears those of a process that was killed', async () => {
  expect(await readdir(join(root, 'drafts'))).toEqual([]);
  await writeFile(join(root, 'drafts', 'half-written'), 'x');
  await FolderBlobStore.open(root, signer);
  expect(await readdir(join(root, 'drafts'))).toEqual([]);
});

test('keeps only the last of the parts with one number', async () => {
  const multipart = await store.startMultipart('twice');
  const put = (text) =>
    store.putPart(multipart, 1, { bytes: Readable.from([Buffer.from(text)]), size: text.length });
  await put('old');
  const etag = await put('new!');
  expect(await store.listParts(multipart)).toEqual([{ number: 1, etag, size: 4 }]);
});

test('refuses a key that would lead out of its folder', async () => {
  await expect(store.read('../outside')).rejects.toThrow('is not a blob key');
});
