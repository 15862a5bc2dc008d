import { type CompletionRequested, UPLOAD_COMPLETIONS } from '@vams/contracts';
import { type Chore, Consumes, type EventHandler, Repeats, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { Finisher } from './finisher.js';

/** How many large completions one replica works on at a time. */
const AT_ONCE = 8;

@Consumes(UPLOAD_COMPLETIONS)
export class CompletionConsumer implements EventHandler<CompletionRequested> {
  constructor(private readonly finisher: Finisher) {}

  /** Does not wait for the end, so that one huge file holds up no others. */
  async handle(events: CompletionRequested[]): Promise<void> {
    for (const { uploadId } of events) {
      await this.finisher.untilFewerThan(AT_ONCE);
      void this.finisher.finish(uploadId);
    }
  }
}

/** Takes up completions whose replica died, or whose event is held up. */
@Repeats({ restMs: 2000 })
export class StalledCompletions implements Chore {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly finisher: Finisher,
  ) {}

  async step(): Promise<boolean> {
    await this.finisher.untilFewerThan(AT_ONCE);
    const stalled = await this.store.prisma.$queryRaw<{ id: string }[]>`
      SELECT id::text FROM uploads
      WHERE state = 'completing' AND lease_until < now() - interval '5 seconds'
      ORDER BY lease_until LIMIT ${AT_ONCE}`;
    for (const { id } of stalled) void this.finisher.finish(id);
    return false;
  }
}
