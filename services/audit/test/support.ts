import { eventually } from '#test/eventually';
import { AuditService, AuditStream, toWord } from '@vams/contracts';
import { auditMessage } from '@vams/platform';
import pg from 'pg';

export const ACTOR = { userId: 'user-1', roles: ['editor', 'viewer'], mfa: true };

/** Ways to write to a platform's audit log, and to get at its tables as their owner. */
export async function auditOf(platform) {
  const client = new pg.Client({ connectionString: platform.url, options: '-c search_path=audit' });
  await client.connect();
  afterAll(() => client.end());
  const sql = async (text, values) => (await client.query(text, values)).rows;
  const headOf = async (stream) =>
    Number((await sql('SELECT sequence FROM heads WHERE stream = $1', [stream]))[0].sequence);
  return {
    log: platform.calls.client(AuditService),
    sql,
    headOf,
    /** With the triggers off, as a superuser can. */
    tamper: (text) =>
      client.query(`BEGIN; SET LOCAL session_replication_role = replica; ${text}; COMMIT`),
    /** Resolves once the events are in their chain. */
    record: async (stream, count) => {
      const word = toWord(AuditStream, stream);
      const end = (await headOf(word)) + count;
      const events = Array.from({ length: count }, (_, number) =>
        auditMessage({ stream, actor: ACTOR, details: { number } }),
      );
      await platform.bus.publish(events);
      await eventually(async () => expect(await headOf(word)).toBe(end));
    },
  };
}
