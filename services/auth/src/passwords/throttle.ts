import { Injectable } from '@nestjs/common';
import { Store, type Transaction, VamsError } from '@vams/platform';
import pLimit from 'p-limit';
import { hashSecret } from '../api-keys/secret.js';
import type { PrismaClient } from '../generated/client.js';
import { DAY_MS } from '../sign-in-settings.js';

const ANY = '';
const KNOWN_HOST_MS = 90 * DAY_MS;
/** Attempts count as failures while they run, so far fewer may run than may fail. */
const CONCURRENCY = 2;
const MAX_WAITING = 200;

/** So many failures at once, and then one more for each that is forgiven. */
interface Limit {
  account: string;
  host: string;
  burst: number;
  forgiveSeconds: number;
}

/** `unfinished` is a right password that still needs a code or a successor. */
export type Verdict = 'passed' | 'unfinished' | 'failed';

/** Slows guessing down, in the database so that all replicas count as one. */
@Injectable()
export class Throttle {
  readonly #inTurn = pLimit(CONCURRENCY);

  constructor(private readonly store: Store<PrismaClient>) {}

  /** The attempt is charged before it runs, so that no number of them at once gains anything. */
  async attempt<Outcome extends { verdict: Verdict }>(
    userId: string,
    host: string,
    check: () => Promise<Outcome>,
  ): Promise<Outcome> {
    if (this.#inTurn.pendingCount >= MAX_WAITING)
      throw throttled('Too many sign-ins are waiting', 1);
    return this.#inTurn(async () => {
      const account = accountOf(userId);
      const limits = await this.#limits(account, host);
      await this.#charge(limits);
      const outcome = await check();
      if (outcome.verdict !== 'failed') await this.#refund(limits);
      if (outcome.verdict === 'passed') await this.#remember(account, host);
      return outcome;
    });
  }

  /** One host alone fails more slowly than an account forgives, so it cannot shut others out. */
  async #limits(account: string, host: string): Promise<Limit[]> {
    const own = { account, host, burst: 10, forgiveSeconds: 300 };
    const where = { account, host, expiresAt: { gt: new Date() } };
    if ((await this.store.prisma.knownHost.count({ where })) > 0) return [own];
    return [
      own,
      { account, host: ANY, burst: 30, forgiveSeconds: 120 },
      { account: ANY, host, burst: 100, forgiveSeconds: 10 },
    ];
  }

  /** A refusal rolls back, so an attempt that was not made costs nothing. */
  #charge(limits: Limit[]): Promise<void> {
    return this.store.change(async (tx) => {
      let wait = 0;
      for (const { account, host, burst, forgiveSeconds } of limits) {
        const [row] = await tx.$queryRaw<{ owed: number }[]>`
          INSERT INTO sign_in_failures AS old (account, host, forgiven_at)
          VALUES (${account}, ${host}, clock_timestamp() + make_interval(secs => ${forgiveSeconds}))
          ON CONFLICT (account, host) DO UPDATE SET forgiven_at =
            greatest(old.forgiven_at, clock_timestamp()) + make_interval(secs => ${forgiveSeconds})
          RETURNING extract(epoch FROM forgiven_at - clock_timestamp())::float8 AS owed`;
        wait = Math.max(wait, row!.owed - burst * forgiveSeconds);
      }
      if (wait > 0) throw throttled('There have been too many failed attempts', Math.ceil(wait));
    });
  }

  /** Earlier failures stand, or each of the owner's sign-ins would buy a neighbour new guesses. */
  async #refund(limits: Limit[]): Promise<void> {
    for (const { account, host, forgiveSeconds } of limits) {
      await this.store.prisma.$executeRaw`
        UPDATE sign_in_failures
        SET forgiven_at = forgiven_at - make_interval(secs => ${forgiveSeconds})
        WHERE account = ${account} AND host = ${host}`;
    }
  }

  async #remember(account: string, host: string): Promise<void> {
    const update = { expiresAt: new Date(Date.now() + KNOWN_HOST_MS) };
    await this.store.prisma.knownHost.upsert({
      where: { account_host: { account, host } },
      create: { account, host, ...update },
      update,
    });
  }
}

export async function forgiveFailures(
  tx: Transaction<PrismaClient>,
  userId: string,
): Promise<void> {
  await tx.signInFailure.deleteMany({ where: { account: accountOf(userId) } });
}

/** Hashed, since people type passwords where the user ID belongs. */
function accountOf(userId: string): string {
  return hashSecret(userId.toLowerCase());
}

function throttled(reason: string, retryAfterSeconds: number): VamsError {
  const message = `${reason}. Try again in ${retryAfterSeconds} s`;
  return new VamsError('throttled', 'TOO_MANY_ATTEMPTS', message, { retryAfterSeconds });
}
