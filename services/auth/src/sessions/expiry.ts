import { type Chore, Repeats, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { SigningKeys } from './signing-keys.js';

/** Removes what sign-in no longer heeds. */
@Repeats({ restMs: 10 * 60_000 })
export class Expiry implements Chore {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly keys: SigningKeys,
  ) {}

  async step(): Promise<boolean> {
    const { session, knownHost, signInFailure } = this.store.prisma;
    const past = { lt: new Date() };
    await session.deleteMany({ where: { expiresAt: past } });
    await knownHost.deleteMany({ where: { expiresAt: past } });
    await signInFailure.deleteMany({ where: { forgivenAt: past } });
    await this.keys.dropExpired();
    return false;
  }
}
