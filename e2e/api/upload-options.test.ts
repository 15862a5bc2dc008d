import { randomBytes } from 'node:crypto';
import { open } from 'node:fs/promises';
import { VamsClient } from '@vams/sdk';
import { Api, EVERY_ROUTE, putPart, sha256, streamPath } from '../support/api.js';

const api = new Api();
const databaseId = await api.createDatabase();
const PART = 5 * 1024 ** 2;

let asset;
beforeEach(async () => (asset = await api.createAsset(databaseId)));

const start = (fields) => api.post('/uploads', { ...asset, ...fields });
const refusal = async (fields) =>
  (await api.send('POST', '/uploads', { ...asset, ...fields })).body;
const complete = ({ uploadId }, body) => api.send('POST', `/uploads/${uploadId}/complete`, body);

test('viaGateway gives URLs on the server itself, for an upload and for a bundle', async () => {
  const client = new VamsClient({ url: api.url, apiKey: api.apiKey });
  const bytes = randomBytes(PART + 3);
  const files = [{ relativeKey: '/a.bin', file_size: bytes.length, num_parts: 2 }];
  const { uploadId, files: started } = await start({ files, viaGateway: true });
  const [first] = started[0].partUploadUrls;
  await putPart(api.url + first.UploadUrl, bytes.subarray(0, PART));
  const [rest] = (await api.get(`/uploads/${uploadId}/parts`)).files[0].partUploadUrls;
  const bundle = { files: [{ path: 'a.xml', size: 4 }], viaGateway: true };
  const { parts } = await api.post(`/database/${databaseId}/bundles`, bundle);
  for (const url of [first.UploadUrl, rest.UploadUrl, parts[0].url]) {
    expect(url).toMatch(/^\/signed\/parts\?/);
  }
  await putPart(api.url + parts[0].url, '<a/>');

  const source = new Blob([bytes]);
  await client.uploadFiles(asset, [{ path: '/a.bin', source }], {
    partSize: PART,
    resume: [uploadId],
  });
  expect((await api.get(`/uploads/${uploadId}`)).status).toBe('completed');
  expect((await api.listFiles(asset))[0].sha256).toBe(sha256(bytes));
});

test('skipRefused leaves out each refused file, records it, and publishes the others', async () => {
  const client = new VamsClient({ url: api.url, apiKey: api.apiKey });
  const contents = {
    '/a.txt': 'a',
    '/b.exe': 'b',
    '/c': '\x7fELF\x02\x01',
    '/d.bat': '',
    '/e': '',
  };
  const files = Object.entries(contents).map(([path, text]) => ({
    path,
    source: new Blob([text]),
  }));
  let resume;
  const upload = async (some = files) => {
    const options = { skipRefused: true, resume, onStart: (ids) => (resume = ids) };
    const [{ published, skipped }] = await client.uploadFiles(asset, some, options);
    return {
      published,
      reasons: skipped.map(({ error }) => error.message).toSorted((a, b) => a.localeCompare(b)),
    };
  };
  const outcome = {
    published: ['/a.txt', '/e'],
    reasons: [
      '"/b.exe" has the blocked extension .exe',
      '"/c" is blocked, because its content is a Linux program',
      '"/d.bat" has the blocked extension .bat',
    ],
  };
  expect(await upload()).toEqual(outcome);
  const listed = await api.listFiles(asset);
  expect(listed.map(({ key }) => key)).toEqual(outcome.published);
  // As after an answer that was lost: the same report, and no new versions.
  expect(await upload()).toEqual(outcome);
  expect(await upload([files[2]])).toEqual({ published: [], reasons: [outcome.reasons[1]] });
  expect(await api.listFiles(asset)).toEqual(listed);

  const events = await api.auditEvents({ stream: 'file-upload', q: asset.assetId }, 6);
  expect(events.filter(({ line }) => line.includes('blocked'))).toHaveLength(4);
});

describe('resuming', () => {
  test('lists what has arrived, and gives fresh URLs for the rest', async () => {
    const pieces = [randomBytes(PART), Buffer.from('end')];
    const upload = await start({ key: '/big.bin', fileSize: PART + 3, partSize: PART });
    const ETag = await putPart(upload.presignedUrls[1], pieces[1]);

    const listing = await api.get(`/uploads/${upload.uploadId}/parts`);
    expect(listing).toMatchObject({
      status: 'open',
      files: [{ relativeKey: '/big.bin', numParts: 2 }],
    });
    const [{ receivedParts, partUploadUrls }] = listing.files;
    expect(receivedParts).toEqual([{ PartNumber: 2, ETag: ETag.replaceAll('"', ''), Size: 3 }]);
    expect(partUploadUrls).toEqual([{ PartNumber: 1, UploadUrl: expect.any(String) }]);

    const first = { PartNumber: 1, ETag: await putPart(partUploadUrls[0].UploadUrl, pieces[0]) };
    expect((await complete(upload, { parts: [first, ...receivedParts] })).status).toBe(200);
    expect((await api.listFiles(asset))[0].sha256).toBe(sha256(Buffer.concat(pieces)));
    expect(await api.get(`/uploads/${upload.uploadId}/parts`)).toMatchObject({
      status: 'completed',
      files: [{ partUploadUrls: [] }],
    });
  });

  test("is for the upload's own starter", async () => {
    const { uploadId } = await start({ key: '/a' });
    const other = await api.createUser([
      EVERY_ROUTE,
      ['asset', ['POST'], [['databaseId', 'equals', databaseId]]],
    ]);
    const path = `/uploads/${uploadId}`;
    for (const route of [
      ['GET', `${path}/parts`],
      ['DELETE', path],
      ['POST', `${path}/complete`],
    ]) {
      expect((await other.send(...route)).status).toBe(403);
    }
    expect((await api.send('GET', '/uploads/unknown/parts')).status).toBe(404);
  });
});

describe('aborting', () => {
  test('ends the URLs, can be repeated, and is audited once', async () => {
    const upload = await start({ key: '/a', numParts: 2 });
    const ETag = await putPart(upload.presignedUrls[1], 'x');
    for (const _time of [1, 2]) {
      expect((await api.call('DELETE', `/uploads/${upload.uploadId}`)).status).toBe('aborted');
    }
    await expect(putPart(upload.presignedUrls[0], 'x')).rejects.toThrow('404');
    expect(await complete(upload, { parts: [{ PartNumber: 2, ETag }] })).toMatchObject({
      status: 400,
      body: { message: 'The upload was aborted' },
    });
    expect(await api.auditEvents({ stream: 'actions', q: upload.uploadId })).toHaveLength(1);
  });

  test('comes too late once the files are published', async () => {
    const { uploadId } = await api.upload(asset, { '/a': 'x' });
    expect((await api.send('DELETE', `/uploads/${uploadId}`)).status).toBe(409);
    expect(await api.listFiles(asset)).toHaveLength(1);
  });
});

describe('parts', () => {
  test('a file can have 10,000, and no more', async () => {
    const upload = await start({ key: '/huge', fileSize: 10_000 * PART, partSize: PART });
    expect(new Set(upload.presignedUrls).size).toBe(10_000);
    await api.call('DELETE', `/uploads/${upload.uploadId}`);
    expect((await refusal({ key: '/huge', numParts: 10_001 })).message).toContain(
      'numParts (10001)',
    );
  });

  test.each([
    [{ partSize: PART }, 'needs its size'],
    [{ partSize: PART, fileSize: 10_000 * PART + 1 }, 'has 10001 parts'],
    [{ partSize: PART, fileSize: PART + 1, numParts: 3 }, 'has 2 parts, not 3'],
  ])('%j is refused', async (fields, cause) => {
    expect((await refusal({ key: '/a', ...fields })).message).toContain(cause);
  });
});

describe('what has arrived', () => {
  test('must have the checksum that was given at the start, or at the end', async () => {
    const [right] = (await start({ key: '/right', sha256: sha256('a').toUpperCase() }))
      .presignedUrls;
    await putPart(right, 'a');
    const [wrong] = (await start({ key: '/wrong', sha256: sha256('a') })).presignedUrls;
    await expect(putPart(wrong, 'b')).rejects.toThrow(`arrived with the SHA-256 ${sha256('b')}`);

    const batch = await start({ files: [{ relativeKey: '/late' }] });
    const parts = [
      { PartNumber: 1, ETag: await putPart(batch.files[0].partUploadUrls[0].UploadUrl, 'b') },
    ];
    const files = [{ relativeKey: '/late', parts, sha256: sha256('a') }];
    expect(await complete(batch, { files })).toMatchObject({
      status: 409,
      body: { status: 'failed' },
    });
    expect((await api.listFiles(asset)).map(({ key }) => key)).toEqual(['/right']);
  });

  test('is refused if it is a program, whatever its name', async () => {
    await using node = await open(process.execPath);
    const { buffer: realProgram } = await node.read(Buffer.alloc(8192));
    const windows = Buffer.alloc(300);
    windows.write('MZ');
    windows.writeUInt32LE(256, 60);
    windows.write('PE\0\0', 256);
    for (const bytes of [realProgram, windows]) {
      await expect(api.upload(asset, { '/model.glb': bytes })).rejects.toThrow(
        /content is a \w+ program/,
      );
    }
    await api.auditEvents(
      {
        stream: 'file-upload',
        q: `${asset.assetId}", "filePath": "/model.glb", "uploadDenied": true`,
      },
      2,
    );
    await api.upload(asset, { '/codes.csv': `MZ,Mozambique\n${'x'.repeat(100)}` });
    expect((await api.listFiles(asset)).map(({ key }) => key)).toEqual(['/codes.csv']);
  });
});

describe('previews', () => {
  const preview = (relativeKey, file_size = 1) => ({ relativeKey, file_size });

  test.each([
    [{ files: [preview('/a.glb.previewFile.bmp')] }, 'must be one of .png'],
    [{ files: [preview('/a.glb.previewFile.png', PART + 1)] }, 'the limit is 5242880'],
    [
      { files: [preview('/a.previewFile.png'), preview('/a.previewFile.gif')] },
      'one preview, not 2',
    ],
    [{ uploadType: 'assetPreview', files: [preview('/a.glb')] }, 'must be one of .png'],
    [{ uploadType: 'assetPreview', files: [preview('/a.png'), preview('/b.png')] }, 'not 2'],
  ])('%j is refused', async (fields, cause) => {
    expect(await refusal(fields)).toEqual({
      code: 'INVALID_PREVIEW',
      message: expect.stringContaining(cause),
    });
  });

  test("may come before their file, need no allowed extension, and replace the file's last", async () => {
    asset = await api.createAsset(
      await api.createDatabase({ restrictFileUploadsToExtensions: '.glb' }),
    );
    await api.upload(asset, { '/a.glb.previewFile.png': 'old' });
    expect((await api.upload(asset, { '/a.glb': 'model' })).assetType).toBe('.glb');
    await api.upload(asset, { '/a.glb.previewFile.gif': 'new' });
    expect(String(await api.bytes(streamPath(asset, '/a.glb.previewFile.gif')))).toBe('new');
    expect((await api.send('GET', streamPath(asset, '/a.glb.previewFile.png'))).status).toBe(404);
  });

  test('one whose size was not announced is measured', async () => {
    await expect(
      api.upload(asset, { '/a.previewFile.png': Buffer.alloc(PART + 1) }),
    ).rejects.toThrow('the limit is');
  });
});
