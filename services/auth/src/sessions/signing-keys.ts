import {
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
  randomUUID,
} from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { isUuid, Store } from '@vams/platform';
import type { PrismaClient, SigningKey as Row } from '../generated/client.js';
import { DAY_MS, MAX_ACCESS_TOKEN_MS } from '../sign-in-settings.js';
import { Vault } from './vault.js';

const SIGNING_MS = DAY_MS;
/** A key outlives the last token that it signed. */
const KEY_LIFETIME_MS = SIGNING_MS + MAX_ACCESS_TOKEN_MS;

interface SigningKey {
  id: string;
  privateKey: KeyObject;
  publicKey: KeyObject;
}

/** The keys of access tokens. Each signs for a day, and every replica knows them all. */
@Injectable()
export class SigningKeys {
  readonly #opened = new Map<string, SigningKey>();

  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly vault: Vault,
  ) {}

  /** Replicas that find none at the same time each make one, and all of those are good. */
  async current(): Promise<SigningKey> {
    const rows = await this.store.prisma.signingKey.findMany({
      where: { createdAt: { gt: new Date(Date.now() - SIGNING_MS) } },
      orderBy: { createdAt: 'desc' },
    });
    for (const row of rows) {
      const key = await this.#open(row);
      if (key) return key;
    }
    return this.#create();
  }

  async find(id: unknown): Promise<SigningKey | undefined> {
    if (typeof id !== 'string' || !isUuid(id)) return undefined;
    const known = this.#opened.get(id);
    if (known) return known;
    const row = await this.store.prisma.signingKey.findUnique({ where: { id } });
    return row ? this.#open(row) : undefined;
  }

  async dropExpired(): Promise<void> {
    const createdAt = { lt: new Date(Date.now() - KEY_LIFETIME_MS) };
    await this.store.prisma.signingKey.deleteMany({ where: { createdAt } });
    this.#opened.clear();
  }

  async #open({ id, sealedPrivateKey }: Row): Promise<SigningKey | undefined> {
    if (!this.#opened.has(id)) {
      const pem = await this.vault.open(`signing key ${id}`, sealedPrivateKey);
      if (!pem) return undefined;
      const key = { id, privateKey: createPrivateKey(pem), publicKey: createPublicKey(pem) };
      this.#opened.set(id, key);
    }
    return this.#opened.get(id);
  }

  async #create(): Promise<SigningKey> {
    const key = { id: randomUUID(), ...generateKeyPairSync('ec', { namedCurve: 'P-256' }) };
    const pem = key.privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
    const sealedPrivateKey = await this.vault.seal(`signing key ${key.id}`, pem);
    await this.store.prisma.signingKey.create({ data: { id: key.id, sealedPrivateKey } });
    return key;
  }
}
