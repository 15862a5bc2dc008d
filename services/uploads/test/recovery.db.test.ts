import { Readable } from 'node:stream';
import { eventually } from '#test/eventually';
import { ACTOR, testPlatform } from '#test/service';
import { FileArea, PublishingService, UploadService, UploadState } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { uploads } from '../src/index.js';
import { Expiry } from '../src/sessions/expiry.js';

// The catalogue is a stand-in that can be down; the database, bus and blob store are real.
const platform = await testPlatform();
const catalogue = { down: false, refusals: 0, published: [] };
platform.calls.serve(PublishingService, {
  ...Object.fromEntries(
    Object.keys(PublishingService.methods).map((name) => [name, async () => ({})]),
  ),
  checkFiles: async () => ({ refusals: {} }),
  async publishFiles({ files }) {
    if (catalogue.down && ++catalogue.refusals) throw new VamsError('unavailable', 'DOWN', 'Down');
    catalogue.published.push(...files);
    return {};
  },
});
const first = await platform.start(uploads);
const store = await platform.storeOf(uploads);
const service = platform.calls.client(UploadService);

async function sendParts(...texts) {
  const { uploadId, files } = await service.startUpload({
    actor: ACTOR,
    asset: { databaseId: 'parts', assetId: 'pump' },
    files: [{ path: '/a', partCount: texts.length }],
    completeOnPut: false,
    area: FileArea.CONTENT,
  });
  const { multipart } = await platform.signer.verifyPart(
    files[0].missing[0].url.split('token=')[1],
  );
  const parts = [];
  for (const [index, text] of texts.entries()) {
    const content = { bytes: Readable.from([Buffer.from(text)]), size: text.length };
    parts.push({
      number: index + 1,
      etag: await platform.blobs.putPart(multipart, index + 1, content),
    });
  }
  return { uploadId, multipart, files: [{ path: '/a', parts }] };
}

test('a completion that was cut off after joining its parts is finished by another replica', async () => {
  const upload = await sendParts('a', 'bc');
  catalogue.down = true;
  void service.completeUpload(upload).catch(() => {});
  await eventually(() => expect(catalogue.refusals).toBe(1));
  await first.stop();

  catalogue.down = false;
  await store.prisma.$executeRaw`UPDATE uploads SET lease_until = now() - interval '1 minute'`;
  await platform.start(uploads);
  await eventually(async () => {
    expect((await service.getUpload(upload)).upload.state).toBe(UploadState.COMPLETED);
  });
  // The SHA-256 of "abc" is the first example of FIPS 180.
  const sha256 = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';
  expect(catalogue.published).toMatchObject([{ path: '/a', blob: { size: 3, sha256 } }]);
});

test('an upload is dropped with its parts after 7 days, and not before', async () => {
  const [abandoned, recent] = [await sendParts('a'), await sendParts('b')];
  for (const [{ uploadId: id }, days] of [
    [abandoned, 7.01],
    [recent, 6.99],
  ]) {
    const createdAt = new Date(Date.now() - days * 24 * 3_600_000);
    await store.prisma.upload.update({ where: { id }, data: { createdAt } });
  }
  await new Expiry(store, platform.blobs).step();

  await expect(service.getUpload(abandoned)).rejects.toMatchObject({ code: 'UPLOAD_NOT_FOUND' });
  await expect(platform.blobs.listParts(abandoned.multipart)).rejects.toThrow('abandoned');
  expect((await service.completeUpload(recent)).upload.state).toBe(UploadState.COMPLETED);
});
