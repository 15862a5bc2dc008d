import type { Message } from '../bus/bus.js';
import type { Outbox, SqlExecutor } from '../bus/outbox.js';

const TRANSACTION_LIMITS = { maxWait: 10_000, timeout: 60_000 };

/** Each service generates a client of its own; this much they share. */
interface PrismaLike {
  $transaction(work: (transaction: never) => Promise<unknown>, limits: object): Promise<unknown>;
}

export type Transaction<Prisma> = Omit<
  Prisma,
  '$connect' | '$disconnect' | '$on' | '$use' | '$extends'
>;

export type Emit = (...messages: Message[]) => void;

/** A service's tables. Reads go through `prisma`; changes that have events, through `change`. */
export class Store<Prisma> {
  constructor(
    readonly prisma: Prisma,
    private readonly outbox: Pick<Outbox, 'add' | 'wake'>,
  ) {}

  /** Runs a transaction. What it emits is published if, and only if, it commits. */
  async change<Result>(
    work: (transaction: Transaction<Prisma>, emit: Emit) => Promise<Result>,
  ): Promise<Result> {
    const messages: Message[] = [];
    const result = await (this.prisma as PrismaLike).$transaction(
      async (transaction: Transaction<Prisma> & SqlExecutor) => {
        const outcome = await work(transaction, (...emitted) => messages.push(...emitted));
        if (messages.length > 0) await this.outbox.add(transaction, messages);
        return outcome;
      },
      TRANSACTION_LIMITS,
    );
    if (messages.length > 0) this.outbox.wake();
    return result as Result;
  }

  /** Publishes events that go with no change, such as a refusal. */
  emit(...messages: Message[]): Promise<void> {
    return this.change(async (_transaction, emit) => emit(...messages));
  }
}
