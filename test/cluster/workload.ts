import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { boxGlb } from '#test/gltf/build';
import { flatBom, putPart, sha256, unique } from '../../e2e/support/api.js';

const MAX_ROUNDS = 1000;
const PART = 5 * 1024 ** 2;

/** Users who keep uploading and assembling, and note what the server acknowledged. */
export class Workload {
  /** Path to SHA-256. */
  uploads = new Map();
  /** Job ID to the name of the asset that it is to make. */
  jobs = new Map();
  successes = { single: 0, batch: 0, multipart: 0, job: 0 };
  failures = [];
  #stopped = false;
  #users;

  constructor(api) {
    this.api = api;
  }

  async start() {
    this.databaseId = await this.api.createDatabase();
    const files = { '/box.glb': boxGlb() };
    await this.api.createAsset(this.databaseId, { assetName: 'Box', files });
    this.asset = await this.api.createAsset(this.databaseId);
    const pauses = { single: 400, batch: 400, multipart: 1500, job: 1500 };
    this.#users = Promise.all(Object.entries(pauses).map((pace) => this.#repeat(...pace)));
  }

  async stop() {
    this.#stopped = true;
    await this.#users;
  }

  async single() {
    const [key, bytes] = [unique('/single'), randomBytes(2000)];
    const { presignedUrls } = await this.api.post('/uploads', { ...this.asset, key });
    await putPart(presignedUrls[0], bytes);
    this.uploads.set(key, sha256(bytes));
  }

  async batch() {
    const files = { [unique('/batch')]: randomBytes(100), [unique('/batch')]: randomBytes(50_000) };
    await this.api.upload(this.asset, files);
    for (const [key, bytes] of Object.entries(files)) this.uploads.set(key, sha256(bytes));
  }

  async multipart() {
    const [key, pieces] = [unique('/multipart'), [randomBytes(PART), randomBytes(100)]];
    const upload = await this.api.post('/uploads', { ...this.asset, key, numParts: 2 });
    const parts = [];
    for (const [index, piece] of pieces.entries()) {
      parts.push({
        PartNumber: index + 1,
        ETag: await putPart(upload.presignedUrls[index], piece),
      });
    }
    await this.api.post(`/uploads/${upload.uploadId}/complete`, { parts });
    this.uploads.set(key, sha256(Buffer.concat(pieces)));
  }

  async job() {
    const assetCreateName = unique('result');
    const bom = flatBom(...Array.from({ length: 200 }, () => 'Box'));
    this.jobs.set(
      await this.api.submitJob(this.databaseId, { bom, assetCreateName }),
      assetCreateName,
    );
  }

  async #repeat(kind, pauseMs) {
    for (let round = 0; round < MAX_ROUNDS && !this.#stopped; round++) {
      try {
        await this[kind]();
        this.successes[kind]++;
      } catch (error) {
        this.failures.push(`${kind}: ${error.message}`);
      }
      await sleep(pauseMs);
    }
  }
}
