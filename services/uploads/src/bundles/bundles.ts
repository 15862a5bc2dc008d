import { hash, randomUUID } from 'node:crypto';
import {
  BundleContents,
  type BundlePart,
  BundleService,
  ImportService,
  type OpenBundleRequest,
  type OpenBundleResponse,
  type ReleaseBundleRequest,
  type ReleaseBundleResponse,
  type StartBundleRequest,
  type StartBundleResponse,
} from '@vams/contracts';
import {
  BlobStore,
  Calling,
  hasCode,
  type Part,
  Serves,
  Store,
  UrlSigner,
  VamsError,
} from '@vams/platform';
import type { Bundle, PrismaClient } from '../generated/client.js';
import { settledParts } from '../sessions/session.js';
import { bundleKey, layOut, partsOf } from './layout.js';

const LIFETIME_SECONDS = 24 * 3600;
/** For another job that reads the same bundle. */
const GRACE_SECONDS = 3600;

type Row = Pick<Bundle, 'id' | 'size' | 'multipartId'>;

const inSeconds = (seconds: number): Date => new Date(Date.now() + seconds * 1000);

@Serves(BundleService)
export class Bundles implements BundleService {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly blobs: BlobStore,
    private readonly signer: UrlSigner,
    @Calling(ImportService) private readonly catalogue: ImportService,
  ) {}

  async startBundle(request: StartBundleRequest): Promise<StartBundleResponse> {
    const { actor, databaseId, readable: filter } = request;
    const sha256s = request.files.flatMap(({ sha256 }) => sha256 ?? []);
    const { blobs: held } = await this.catalogue.findContents({ databaseId, filter, sha256s });
    const id = randomUUID();
    const { files, wanted, size } = layOut(request.files, held, bundleKey(id));
    const fingerprint =
      sha256s.length === files.length
        ? hash('sha256', JSON.stringify([actor.userId, databaseId, request.files, held]))
        : null;

    let [row] = fingerprint ? await this.#keep({ fingerprint }) : [];
    if (!row) {
      const multipart = size > 0 ? await this.blobs.startMultipart(bundleKey(id)) : undefined;
      row = { id, size: BigInt(size), multipartId: multipart?.id ?? null };
      const contents = BundleContents.encode({ files }).finish();
      const expiresAt = inSeconds(LIFETIME_SECONDS);
      await this.store.prisma.bundle.createMany({
        data: { ...row, databaseId, userId: actor.userId, contents, fingerprint, expiresAt },
      });
    }
    const parts = await this.#targets(row, request.viaGateway ? this.signer : this.blobs);
    return { bundleId: row.id, wanted, parts };
  }

  async openBundle(request: OpenBundleRequest): Promise<OpenBundleResponse> {
    const { actor, databaseId, bundleId: id } = request;
    const [row] = await this.#keep({ id, databaseId, userId: actor.userId });
    if (!row) {
      const message = `${actor.userId} has no bundle "${id}" in "${databaseId}". It may have expired`;
      throw new VamsError('notFound', 'BUNDLE_NOT_FOUND', message);
    }
    await this.#join(row);
    const { contents } = await this.store.prisma.bundle.findUniqueOrThrow({ where: { id } });
    return BundleContents.decode(contents);
  }

  async releaseBundle({ bundleId: id }: ReleaseBundleRequest): Promise<ReleaseBundleResponse> {
    await this.store.prisma.bundle.updateMany({
      where: { id, expiresAt: { gt: new Date() } },
      data: { fingerprint: null, expiresAt: inSeconds(GRACE_SECONDS) },
    });
    return {};
  }

  /** Finds bundles that have not expired, and puts off their end. */
  #keep(where: Partial<Omit<Bundle, 'contents'>>): Promise<Row[]> {
    return this.store.prisma.bundle.updateManyAndReturn({
      where: { ...where, expiresAt: { gt: new Date() } },
      data: { expiresAt: inSeconds(LIFETIME_SECONDS) },
      select: { id: true, size: true, multipartId: true },
    });
  }

  async #targets(row: Row, signer: Pick<BlobStore, 'signPart'>): Promise<BundlePart[]> {
    const arrived = await this.#arrived(row);
    if (!arrived) return [];
    const multipart = { key: bundleKey(row.id), id: row.multipartId! };
    const missing = partsOf(Number(row.size)).filter(({ number }) => !arrived.has(number));
    return Promise.all(
      missing.map(async ({ number, start, end }) => {
        const grant = { lifetimeSeconds: LIFETIME_SECONDS, maxBytes: end - start };
        return { start, end, url: await signer.signPart(multipart, number, grant) };
      }),
    );
  }

  async #join(row: Row): Promise<void> {
    const arrived = await this.#arrived(row);
    if (arrived) {
      const parts = partsOf(Number(row.size)).map(({ number, start, end }) => {
        const part = arrived.get(number);
        if (part) return part;
        const message = `The bytes from ${start} to ${end} of the bundle have not been uploaded`;
        throw new VamsError('invalid', 'BUNDLE_INCOMPLETE', message);
      });
      await this.blobs
        .completeMultipart({ key: bundleKey(row.id), id: row.multipartId! }, parts)
        .catch((error: unknown) => this.#unlessJoined(row, error));
    }
    await this.store.prisma.bundle.updateMany({
      where: { id: row.id },
      data: { multipartId: null },
    });
  }

  /** The parts that are there in full, by number. Nothing once they are joined. */
  async #arrived(row: Row): Promise<Map<number, Part> | undefined> {
    if (!row.multipartId) return undefined;
    const stored = await this.blobs
      .listParts({ key: bundleKey(row.id), id: row.multipartId })
      .catch((error: unknown) => this.#unlessJoined(row, error));
    if (!stored) return undefined;
    const sizes = partsOf(Number(row.size)).map(({ start, end }) => end - start);
    const whole = settledParts(stored.filter(({ number, size }) => size === sizes[number - 1]));
    return new Map(whole.map((part) => [part.number, part]));
  }

  /** Another job, or an attempt that died, may have got there first. */
  async #unlessJoined({ id }: Row, error: unknown): Promise<undefined> {
    const partsAreGone = hasCode(error, 'MULTIPART_NOT_FOUND', 'INVALID_PART');
    if (!partsAreGone || (await this.blobs.size(bundleKey(id))) === undefined) throw error;
  }
}
