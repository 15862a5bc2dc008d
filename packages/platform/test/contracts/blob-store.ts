import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';

const contentOf = (bytes) => ({ bytes: Readable.from([bytes]), size: bytes.length });
const hash = (algorithm, bytes) => createHash(algorithm).update(bytes).digest('hex');
const newKey = () => `test/${randomUUID()}/blob`;

async function* breaking() {
  yield randomBytes(1000);
  throw new Error('the sender broke off');
}

/** `putToUrl(url, bytes)` does what a client does with a signed URL, and gives `{ok, etag}`. */
export function blobStoreContract(getStore, putToUrl) {
  const read = async (key, range) => buffer(await getStore().read(key, range));

  test.each([0, 1, 70_000, 9 * 1024 ** 2])('stores and reads back %i bytes', async (size) => {
    const [key, bytes] = [newKey(), randomBytes(size)];
    await getStore().put(key, contentOf(bytes));
    expect(await getStore().size(key)).toBe(size);
    expect(hash('sha256', await read(key))).toBe(hash('sha256', bytes));
  });

  test('reads a range, with both its ends', async () => {
    const key = newKey();
    await getStore().put(key, contentOf(Buffer.from('0123456789')));
    expect(String(await read(key, { start: 2, end: 4 }))).toBe('234');
    expect(String(await read(key, { start: 9, end: 9 }))).toBe('9');
  });

  test('takes a blob from a file that then goes, and gives it as another', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'vams-test-'));
    const [key, bytes] = [newKey(), randomBytes(70_000)];
    await writeFile(join(folder, 'in'), bytes);
    await getStore().putFile(key, join(folder, 'in'));
    await rm(join(folder, 'in'));
    await getStore().getFile(key, join(folder, 'out'));
    expect(await readFile(join(folder, 'out'))).toEqual(bytes);
    await expect(getStore().getFile(newKey(), join(folder, 'none'))).rejects.toMatchObject({
      code: 'BLOB_NOT_FOUND',
    });
    await rm(folder, { recursive: true });
  });

  test('knows that a blob is absent', async () => {
    const key = newKey();
    expect(await getStore().size(key)).toBeUndefined();
    await expect(getStore().read(key)).rejects.toMatchObject({ code: 'BLOB_NOT_FOUND' });
    await expect(getStore().copy(key, newKey())).rejects.toMatchObject({ code: 'BLOB_NOT_FOUND' });
    await expect(getStore().delete(key)).resolves.toBeUndefined();
  });

  test.each([
    ['breaks off', () => ({ bytes: breaking(), size: 5000 }), 'the sender broke off'],
    ['is too short', () => ({ ...contentOf(randomBytes(10)), size: 11 }), 'but 10 came'],
    ['is too long', () => ({ ...contentOf(randomBytes(10)), size: 9 }), 'but more came'],
  ])('keeps nothing of content that %s', async (_how, content, message) => {
    const key = newKey();
    await expect(getStore().put(key, content())).rejects.toThrow(message);
    expect(await getStore().size(key)).toBeUndefined();

    const multipart = await getStore().startMultipart(key);
    await expect(getStore().putPart(multipart, 1, content())).rejects.toThrow(message);
    expect(await getStore().listParts(multipart)).toEqual([]);
  });

  test('keeps a copy when its original is deleted', async () => {
    const [from, to] = [newKey(), newKey()];
    await getStore().put(from, contentOf(Buffer.from('shared')));
    await getStore().copy(from, to);
    await getStore().delete(from);
    expect(await getStore().size(from)).toBeUndefined();
    expect(String(await read(to))).toBe('shared');
  });

  test('deletes a folder, but not one whose name begins alike', async () => {
    const folder = `test/${randomUUID()}`;
    const keys = [`${folder}/a`, `${folder}/deeper/b`, `${folder}-2/a`];
    for (const key of keys) await getStore().put(key, contentOf(Buffer.from('x')));
    await getStore().deleteFolder(folder);
    await getStore().deleteFolder(folder);
    const sizes = await Promise.all(keys.map((key) => getStore().size(key)));
    expect(sizes).toEqual([undefined, undefined, 1]);
  });

  describe('a multipart', () => {
    const grant = { lifetimeSeconds: 600, maxBytes: 2 ** 30 };
    let multipart;
    beforeEach(async () => (multipart = await getStore().startMultipart(newKey())));

    test('joins parts that came in any order, and is no blob until then', async () => {
      const pieces = [randomBytes(getStore().minPartBytes + 7), randomBytes(3)];
      await getStore().putPart(multipart, 10, contentOf(pieces[1]));
      await putToUrl(await getStore().signPart(multipart, 2, grant), pieces[0]);
      const parts = await getStore().listParts(multipart);
      expect(parts).toEqual([
        { number: 2, etag: hash('md5', pieces[0]), size: pieces[0].length },
        { number: 10, etag: hash('md5', pieces[1]), size: 3 },
      ]);
      expect(await getStore().size(multipart.key)).toBeUndefined();

      await getStore().completeMultipart(multipart, parts);
      expect(hash('sha256', await read(multipart.key))).toBe(hash('sha256', Buffer.concat(pieces)));
    });

    test('can consist of one empty part', async () => {
      const etag = await getStore().putPart(multipart, 1, contentOf(Buffer.alloc(0)));
      await getStore().completeMultipart(multipart, [{ number: 1, etag }]);
      expect(await getStore().size(multipart.key)).toBe(0);
    });

    test('lists more than a thousand parts', async () => {
      const numbers = Array.from({ length: 1001 }, (_, index) => index + 1);
      for (let start = 0; start < numbers.length; start += 25) {
        const some = numbers.slice(start, start + 25);
        await Promise.all(
          some.map((number) => getStore().putPart(multipart, number, contentOf(Buffer.from('x')))),
        );
      }
      expect((await getStore().listParts(multipart)).map(({ number }) => number)).toEqual(numbers);
    });

    test('takes a part that is sent again, and refuses an ETag that it never gave', async () => {
      await getStore().putPart(multipart, 1, contentOf(Buffer.from('old')));
      const etag = await getStore().putPart(multipart, 1, contentOf(Buffer.from('new!')));
      expect(await getStore().listParts(multipart)).toContainEqual({ number: 1, etag, size: 4 });
      for (const wrong of [hash('md5', 'never sent'), '../../outside']) {
        await expect(
          getStore().completeMultipart(multipart, [{ number: 1, etag: wrong }]),
        ).rejects.toMatchObject({ code: 'INVALID_PART' });
      }
      await getStore().completeMultipart(multipart, [{ number: 1, etag }]);
      expect(String(await read(multipart.key))).toBe('new!');
    });

    test('cannot be altered through its URL once it is complete', async () => {
      const url = await getStore().signPart(multipart, 1, grant);
      const { etag } = await putToUrl(url, Buffer.from('published'));
      await getStore().completeMultipart(multipart, [{ number: 1, etag }]);
      expect((await putToUrl(url, Buffer.from('tampered!'))).ok).toBe(false);
      expect(String(await read(multipart.key))).toBe('published');
    });

    test('takes nothing through a URL that was altered or has expired', async () => {
      const url = await getStore().signPart(multipart, 1, grant);
      const altered = url.replace(/(Signature=|token=.*\.)(.)/, (_all, before, first) => {
        return before + (first === 'a' ? 'b' : 'a');
      });
      const brief = await getStore().signPart(multipart, 1, { ...grant, lifetimeSeconds: 1 });
      await new Promise((resolve) => setTimeout(resolve, 2100));
      for (const bad of [altered, brief]) {
        expect((await putToUrl(bad, Buffer.from('x'))).ok).toBe(false);
      }
      expect(await getStore().listParts(multipart)).toEqual([]);
    });

    test('is gone once aborted, even for a part that was on its way', async () => {
      const etag = await getStore().putPart(multipart, 1, contentOf(Buffer.from('x')));
      async function* abortingMidway() {
        yield Buffer.from('a');
        await getStore().abortMultipart(multipart);
        yield Buffer.from('b');
      }
      await getStore()
        .putPart(multipart, 2, { bytes: abortingMidway(), size: 2 })
        .catch(() => {});
      await getStore().abortMultipart(multipart);

      const gone = { code: 'MULTIPART_NOT_FOUND' };
      await expect(getStore().listParts(multipart)).rejects.toMatchObject(gone);
      await expect(
        getStore().putPart(multipart, 1, contentOf(Buffer.from('x'))),
      ).rejects.toMatchObject(gone);
      await expect(
        getStore().completeMultipart(multipart, [{ number: 1, etag }]),
      ).rejects.toMatchObject(gone);
      expect(await getStore().size(multipart.key)).toBeUndefined();
    });
  });
}
