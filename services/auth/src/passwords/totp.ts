import { Injectable, type OnModuleInit } from '@nestjs/common';
import { InjectLogger, type Logger, Store, type Transaction, VamsError } from '@vams/platform';
import { Secret, TOTP } from 'otpauth';
import type { PrismaClient, User } from '../generated/client.js';
import { Vault } from '../sessions/vault.js';

export const NO_TOTP = { sealedTotpSecret: null, totpStep: null };

const WAY_OUT =
  'Put the earlier secret back, or have an administrator reset the second factor; ' +
  '"recover-admin" does that for an administrator';

export function hasTotp(user: User): boolean {
  return user.totpStep !== null;
}

/** Codes of six digits that change every 30 seconds, as in RFC 6238. */
@Injectable()
export class Totp implements OnModuleInit {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly vault: Vault,
    @InjectLogger() private readonly logger: Logger,
  ) {}

  async onModuleInit(): Promise<void> {
    const where = { totpStep: { not: null } };
    const user = await this.store.prisma.user.findFirst({ where, orderBy: { updatedAt: 'asc' } });
    if (user && !(await this.#open(user))) {
      this.logger.warn(
        `The installation secret has changed, so users with a second factor, such as ${user.id}, cannot sign in. ${WAY_OUT}`,
      );
    }
  }

  async newSecret(userId: string): Promise<{ secret: string; uri: string; sealed: string }> {
    const secret = new Secret({ size: 20 });
    const uri = new TOTP({ issuer: 'VAMS', label: userId, secret }).toString();
    const sealed = await this.vault.seal(`totp of ${userId}`, secret.base32);
    return { secret: secret.base32, uri, sealed };
  }

  /** Whether the code is right and newer than any before it. It then cannot be used again. */
  async spend(tx: Transaction<PrismaClient>, user: User, code: string): Promise<boolean> {
    const secret = await this.#open(user);
    if (!secret) {
      const message = `The second factor cannot be checked, since the installation secret has changed. ${WAY_OUT}`;
      throw new VamsError('conflict', 'TOTP_UNREADABLE', message);
    }
    const totp = new TOTP({ secret });
    const timestamp = Date.now();
    const drift = totp.validate({ token: code.replace(' ', ''), timestamp, window: 1 });
    if (drift === null) return false;
    const totpStep = totp.counter({ timestamp }) + drift;
    const { id, sealedTotpSecret, updatedAt } = user;
    const { count } = await tx.user.updateMany({
      where: { id, sealedTotpSecret, OR: [{ totpStep: null }, { totpStep: { lt: totpStep } }] },
      data: { totpStep, updatedAt },
    });
    return count > 0;
  }

  async #open({ id, sealedTotpSecret }: User): Promise<string | undefined> {
    return sealedTotpSecret ? this.vault.open(`totp of ${id}`, sealedTotpSecret) : undefined;
  }
}
