import type { Readable } from 'node:stream';
import { GetObjectCommand, type S3, UploadPartCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import {
  BlobStore,
  type ByteRange,
  type Content,
  disposition,
  type Download as BlobDownload,
  hasCode,
  invalidPart,
  type Multipart,
  type Part,
  type PartGrant,
  type Settings,
  type UrlSigner,
} from '@vams/platform';
import { ensureBucket } from './bucket.js';
import { readS3Config, type S3Config } from './config.js';
import { Download } from './download.js';
import { longRequest, request } from './request.js';
import { upload } from './upload.js';

const DELETES_AT_ONCE = 50;

/** Blobs as the objects of one bucket, on any server that speaks S3. */
export class S3BlobStore extends BlobStore {
  readonly minPartBytes = 5 * 1024 ** 2;
  readonly #config: S3Config;
  readonly #s3: S3;
  #bucketSeen: Promise<void> | undefined;

  constructor(
    settings: Settings,
    private readonly signer: UrlSigner,
  ) {
    super();
    this.#config = readS3Config(settings);
    this.#s3 = this.#config.client;
  }

  /** Rejects until the bucket has been reached, or made if allowed. Later outages do not count. */
  check(): Promise<void> {
    this.#bucketSeen ??= ensureBucket(this.#config).catch((error: unknown) => {
      this.#bucketSeen = undefined;
      throw error;
    });
    return this.#bucketSeen;
  }

  async close(): Promise<void> {
    this.#s3.destroy();
    this.#config.publicClient.destroy();
  }

  async put(key: string, content: Content): Promise<void> {
    const object = { ...this.#object(key), ...this.#config.encryption };
    await upload(key, content, (body, options) =>
      this.#s3.putObject({ ...object, ...body }, options),
    );
  }

  read(key: string, range?: ByteRange): Promise<Readable> {
    return Download.open(
      (more) =>
        request(key, (options) => this.#s3.getObject({ ...this.#object(key), ...more }, options)),
      range,
    );
  }

  signDownload(download: BlobDownload, lifetimeSeconds: number): Promise<string> {
    const { viaGateway, publicClient } = this.#config;
    if (viaGateway) return this.signer.signDownload(download, lifetimeSeconds);
    const command = new GetObjectCommand({
      ...this.#object(download.blob.key),
      ResponseContentType: download.contentType,
      ResponseContentDisposition: disposition('attachment', download.name),
    });
    return request(download.blob.key, () =>
      getSignedUrl(publicClient, command, { expiresIn: lifetimeSeconds }),
    );
  }

  async size(key: string): Promise<number | undefined> {
    const head = request(key, (options) => this.#s3.headObject(this.#object(key), options));
    return (await head.catch(ignore('BLOB_NOT_FOUND')))?.ContentLength;
  }

  async copy(from: string, to: string): Promise<void> {
    const { bucket, encryption } = this.#config;
    const input = { ...this.#object(to), ...encryption, CopySource: `${bucket}/${from}` };
    await longRequest(
      from,
      (options) => this.#s3.copyObject(input, options),
      () => this.size(to),
    );
  }

  async delete(key: string): Promise<void> {
    await request(key, (options) => this.#s3.deleteObject(this.#object(key), options)).catch(
      ignore('BLOB_NOT_FOUND'),
    );
  }

  /** One by one, since servers disagree on the checksum that a bulk delete must carry. */
  async deleteFolder(folder: string): Promise<void> {
    const query = { Bucket: this.#config.bucket, Prefix: `${folder}/`, MaxKeys: DELETES_AT_ONCE };
    let ContinuationToken: string | undefined;
    do {
      const page = await request(folder, (options) =>
        this.#s3.listObjectsV2({ ...query, ContinuationToken }, options),
      );
      await Promise.all((page.Contents ?? []).map(({ Key }) => this.delete(Key!)));
      ContinuationToken = page.NextContinuationToken;
    } while (ContinuationToken);
  }

  async startMultipart(key: string): Promise<Multipart> {
    const input = { ...this.#object(key), ...this.#config.encryption };
    const started = await request(key, (options) => this.#s3.createMultipartUpload(input, options));
    return { key, id: started.UploadId! };
  }

  signPart(multipart: Multipart, number: number, grant: PartGrant): Promise<string> {
    const { viaGateway, publicClient } = this.#config;
    if (viaGateway) return this.signer.signPart(multipart, number, grant);
    const command = new UploadPartCommand({ ...this.#upload(multipart), PartNumber: number });
    return request(multipart.key, () =>
      getSignedUrl(publicClient, command, { expiresIn: grant.lifetimeSeconds }),
    );
  }

  async putPart(multipart: Multipart, number: number, content: Content): Promise<string> {
    const part = { ...this.#upload(multipart), PartNumber: number };
    const { ETag } = await upload(multipart.key, content, (body, options) =>
      this.#s3.uploadPart({ ...part, ...body }, options),
    );
    return unquoted(ETag);
  }

  async listParts(multipart: Multipart): Promise<(Part & { size: number })[]> {
    const parts: (Part & { size: number })[] = [];
    for (;;) {
      const query = {
        ...this.#upload(multipart),
        PartNumberMarker: parts.at(-1)?.number.toString(),
      };
      const page = await request(multipart.key, (options) => this.#s3.listParts(query, options));
      const listed = (page.Parts ?? []).map(({ PartNumber, ETag, Size = 0 }) => ({
        number: PartNumber!,
        etag: unquoted(ETag),
        size: Size,
      }));
      if (!page.IsTruncated || listed.length === 0) return [...parts, ...listed];
      // SeaweedFS lists each sending of a part, and a page may end between two of one number.
      const whole = listed.filter(({ number }) => number !== listed.at(-1)?.number);
      parts.push(...(whole.length > 0 ? whole : listed));
    }
  }

  async completeMultipart(multipart: Multipart, parts: readonly Part[]): Promise<void> {
    if (parts.length === 0) throw invalidPart(undefined);
    const Parts = parts.map(({ number, etag }) => ({ PartNumber: number, ETag: `"${etag}"` }));
    const input = { ...this.#upload(multipart), MultipartUpload: { Parts } };
    await longRequest(
      multipart.key,
      (options) => this.#s3.completeMultipartUpload(input, options),
      () => this.size(multipart.key),
    );
  }

  async abortMultipart(multipart: Multipart): Promise<void> {
    await request(multipart.key, (options) =>
      this.#s3.abortMultipartUpload(this.#upload(multipart), options),
    ).catch(ignore('MULTIPART_NOT_FOUND'));
  }

  #object(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.#config.bucket, Key: key };
  }

  #upload({ key, id }: Multipart): { Bucket: string; Key: string; UploadId: string } {
    return { ...this.#object(key), UploadId: id };
  }
}

function ignore(code: string): (error: unknown) => undefined {
  return (error) => {
    if (!hasCode(error, code)) throw error;
  };
}

function unquoted(etag = ''): string {
  return etag.replaceAll('"', '');
}
