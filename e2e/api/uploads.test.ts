import { randomBytes } from 'node:crypto';
import { Api, assetPath, putPart, sha256, streamPath } from '../support/api.js';

const api = new Api();
const databaseId = await api.createDatabase();
const PART = 5 * 1024 ** 2;

let asset;
beforeEach(async () => (asset = await api.createAsset(databaseId)));

const start = (fields) => api.post('/uploads', { ...asset, ...fields });
const complete = ({ uploadId }, body) => api.send('POST', `/uploads/${uploadId}/complete`, body);
const put = (url, body) => fetch(url, { method: 'PUT', body });
const stored = (path) => api.bytes(streamPath(asset, path));
const paths = async () => (await api.listFiles(asset)).map(({ key }) => key);

describe('the documented form', () => {
  test('publishes a single part on its PUT, after which completing changes nothing', async () => {
    const bytes = randomBytes(1000);
    const upload = await start({ key: '/models/a.ifc', contentType: 'model/ifc', fileSize: 1000 });
    expect(upload).toEqual({
      uploadId: expect.any(String),
      s3UploadId: expect.any(String),
      presignedUrls: [expect.stringMatching(/^http/)],
    });
    expect(await paths()).toEqual([]);
    const ETag = await putPart(upload.presignedUrls[0], bytes);

    const listing = await api.get(`${assetPath(asset)}/listFiles`);
    expect(listing.files).toMatchObject([
      { key: '/models/a.ifc', size: 1000, sha256: sha256(bytes), contentType: 'model/ifc' },
    ]);
    expect(listing.items).toMatchObject([{ relativePath: '/models/a.ifc', fileName: 'a.ifc' }]);
    expect(await complete(upload, { parts: [{ PartNumber: 1, ETag }] })).toMatchObject({
      status: 200,
      body: { message: 'Upload completed successfully' },
    });
    expect(await api.listFiles(asset)).toEqual(listing.files);
    expect(await api.auditEvents({ stream: 'file-upload', q: asset.assetId })).toMatchObject([
      { user: 'admin', details: { ...asset, filePath: '/models/a.ifc', uploadDenied: false } },
    ]);
  });

  test('joins parts sent and listed in any order, once however often it is asked', async () => {
    const pieces = [randomBytes(PART), randomBytes(PART), randomBytes(10)];
    const upload = await start({ key: 'big.bin', fileSize: 2 * PART + 10, numParts: 3 });
    const parts = [];
    for (const index of [2, 0, 1]) {
      const ETag = await putPart(upload.presignedUrls[index], pieces[index]);
      parts.push({ PartNumber: index + 1, ETag });
    }
    const answers = await Promise.all([1, 2, 3].map(() => complete(upload, { parts })));
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200]);
    expect(sha256(await stored('/big.bin'))).toBe(sha256(Buffer.concat(pieces)));
    expect((await api.get(`/uploads/${upload.uploadId}`)).status).toBe('completed');
    expect(await api.auditEvents({ stream: 'file-upload', q: asset.assetId })).toHaveLength(1);
  });

  test('names a wrong or missing part, and stays open for the right ones', async () => {
    const upload = await start({ key: '/big.bin', numParts: 2 });
    const first = {
      PartNumber: 1,
      ETag: await putPart(upload.presignedUrls[0], randomBytes(PART)),
    };
    for (const [parts, cause] of [
      [[first], 'part 2 is missing'],
      [[first, { ...first, PartNumber: 2 }], 'no part 2 with the ETag'],
      [[first, { ...first, PartNumber: 3 }], 'no part 3'],
      [[first, first], 'listed twice'],
    ]) {
      expect(await complete(upload, { parts })).toEqual({
        status: 400,
        body: { code: 'UPLOAD_REFUSED', message: expect.stringContaining(cause) },
      });
    }
    expect(await paths()).toEqual([]);
    const second = { PartNumber: 2, ETag: await putPart(upload.presignedUrls[1], 'end') };
    expect((await complete(upload, { parts: [first, second] })).status).toBe(200);
  });

  test('refuses bytes of another size than was announced', async () => {
    const [url] = (await start({ key: '/a.txt', fileSize: 5 })).presignedUrls;
    expect((await put(url, 'too long')).status).toBe(413);
    expect((await (await put(url, 'abc')).json()).message).toContain('3 bytes were received');
    expect(await paths()).toEqual([]);
    await putPart(url, 'right');
    expect(String(await stored('/a.txt'))).toBe('right');
  });

  test('stores JSON as the bytes that were sent', async () => {
    const [url] = (await start({ key: '/a.json' })).presignedUrls;
    const headers = { 'content-type': 'application/json' };
    expect((await fetch(url, { method: 'PUT', body: '{ not json', headers })).status).toBe(200);
    expect(String(await stored('/a.json'))).toBe('{ not json');
  });

  test('answers 400 for an upload that does not exist', async () => {
    expect((await complete({ uploadId: 'upload-12345' }, { parts: [] })).status).toBe(400);
  });
});

describe("the form of AWS's client", () => {
  async function send(target, pieces) {
    const parts = [];
    for (const [index, { PartNumber, UploadUrl }] of target.partUploadUrls.entries()) {
      const ETag = (await putPart(UploadUrl, pieces[index])).replaceAll('"', '');
      parts.push({ PartNumber, ETag });
    }
    return { relativeKey: target.relativeKey, uploadIdS3: target.uploadIdS3, parts };
  }

  test('takes small, multipart and empty files together, and echoes their keys', async () => {
    const contents = {
      'u\u0308.txt': ['hi'],
      '/big.bin': [randomBytes(PART), 'end'],
      '/d/none': [],
    };
    const upload = await start({
      uploadType: 'assetFile',
      files: Object.entries(contents).map(([relativeKey, pieces]) => ({
        relativeKey,
        file_size: pieces.reduce((sum, piece) => sum + piece.length, 0),
        num_parts: pieces.length,
      })),
    });
    expect(upload.files.map(({ relativeKey }) => relativeKey)).toEqual(Object.keys(contents));
    expect(upload.files[2]).toMatchObject({ uploadIdS3: 'zero-byte', partUploadUrls: [] });

    const files = await Promise.all(
      upload.files.map((file) => send(file, contents[file.relativeKey])),
    );
    expect(await paths()).toEqual([]);
    expect(await complete(upload, { ...asset, uploadType: 'assetFile', files })).toMatchObject({
      status: 200,
      body: {
        overallSuccess: true,
        assetType: 'folder',
        fileResults: files.map(() => ({ success: true })),
      },
    });
    expect((await api.listFiles(asset)).map(({ key, size }) => [key, size])).toEqual([
      ['/big.bin', PART + 3],
      ['/d/none', 0],
      ['/\u00fc.txt', 2],
    ]);
  });

  test('answers 409 if any file fails, and publishes only the files that are listed', async () => {
    const planned = ['/good', '/bad'].map((relativeKey) => ({ relativeKey, num_parts: 1 }));
    const upload = await start({ files: planned });
    const good = await send(upload.files[0], ['good']);
    const bad = { relativeKey: '/bad', parts: [{ PartNumber: 1, ETag: 'never-sent' }] };
    expect(await complete(upload, { files: [good, bad] })).toMatchObject({
      status: 409,
      body: {
        overallSuccess: false,
        fileResults: [{ success: false }, { error: expect.stringContaining('never-sent') }],
      },
    });
    expect(await paths()).toEqual([]);
    expect((await complete(upload, { files: [good] })).status).toBe(200);
    expect(await paths()).toEqual(['/good']);
    // A later call must not be told that the dropped file is there.
    expect((await complete(upload, { files: [good, bad] })).status).toBe(409);
  });

  test('publishes no file when the asset has changed so that one no longer fits', async () => {
    const planned = ['/ok', '/spot'].map((relativeKey) => ({ relativeKey, num_parts: 1 }));
    const upload = await start({ files: planned });
    const files = await Promise.all(upload.files.map((file) => send(file, ['x'])));
    await api.upload(asset, { '/spot/inside': 'x' });
    expect(await complete(upload, { files })).toMatchObject({
      status: 409,
      body: { status: 'failed', message: '"/spot" cannot be both a file and a folder' },
    });
    expect(await paths()).toEqual(['/spot/inside']);
  });

  test('no URL that was handed out alters a published file', async () => {
    const batch = await start({ files: [{ relativeKey: '/a', num_parts: 1 }] });
    await complete(batch, { files: [await send(batch.files[0], ['first'])] });
    const [single] = (await start({ key: '/b' })).presignedUrls;
    await putPart(single, 'first');
    for (const url of [batch.files[0].partUploadUrls[0].UploadUrl, single]) {
      expect((await put(url, 'later')).status).toBe(404);
    }
    expect([String(await stored('/a')), String(await stored('/b'))]).toEqual(['first', 'first']);
  });
});

test('an altered URL is refused', async () => {
  const [url] = (await start({ key: '/a.txt' })).presignedUrls;
  const [other] = (await start({ key: '/b.txt' })).presignedUrls;
  const spliced = url.replace(/[^.]+$/, other.split('.').at(-1));
  expect(await (await put(spliced, 'x')).json()).toMatchObject({ code: 'URL_INVALID' });
  expect(await paths()).toEqual([]);
});

test('racing uploads to one path each become a version', async () => {
  const texts = ['a', 'b', 'c', 'd', 'e'];
  await Promise.all(texts.map((text) => api.upload(asset, { '/same.txt': text })));
  expect(await paths()).toEqual(['/same.txt']);
  const events = await api.auditEvents({ stream: 'file-upload', q: asset.assetId }, 5);
  const versions = events.map(({ details }) => details.customData.versionId);
  const read = (id) => api.bytes(`${streamPath(asset, '/same.txt')}?v=${id}`).then(String);
  expect((await Promise.all(versions.map(read))).toSorted()).toEqual(texts);
});

test.each([
  [{ key: '/setup.EXE' }, 'BLOCKED_EXTENSION'],
  [{ key: '/run.bat. ' }, 'BLOCKED_EXTENSION'],
  [{ key: '/a.bin', contentType: 'Application/X-MSDownload' }, 'BLOCKED_MIME_TYPE'],
  [{ key: '/a/../b' }, 'INVALID_PATH'],
  [{ key: '/folder/' }, 'INVALID_PATH'],
  [{ key: '/a', fileSize: 6 * 1024 ** 3 }, 'TOO_FEW_PARTS'],
  [{ files: [{ relativeKey: '/\u00fc' }, { relativeKey: 'u\u0308' }] }, 'DUPLICATE_PATH'],
  [{ files: [{ relativeKey: '/a' }, { relativeKey: '/a/b' }] }, 'PATH_CONFLICT'],
  [{ files: [{ relativeKey: '/a', file_size: 5, num_parts: 0 }] }, 'TOO_FEW_PARTS'],
])('%j is refused at the start, and audited', async (fields, code) => {
  expect(await api.send('POST', '/uploads', { ...asset, ...fields })).toMatchObject({
    status: 400,
    body: { code },
  });
  expect(await api.auditEvents({ stream: 'file-upload', q: asset.assetId })).toMatchObject([
    { details: { uploadDenied: true } },
  ]);
});

test("a database's list of extensions is enforced", async () => {
  asset = await api.createAsset(
    await api.createDatabase({ restrictFileUploadsToExtensions: '.glb' }),
  );
  await expect(start({ key: '/a.png' })).rejects.toThrow('allowed here: .glb');
  await api.upload(asset, { '/A.GLB': 'x' });
  expect(await paths()).toEqual(['/A.GLB']);
});
