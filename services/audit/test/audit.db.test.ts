import { eventually } from '#test/eventually';
import { testPlatform } from '#test/service';
import { AuditEvent, AuditService, AuditStream } from '@vams/contracts';
import { auditMessage } from '@vams/platform';
import { audit } from '../src/index.js';

const platform = await testPlatform();
await platform.start(audit);
const { prisma } = await platform.storeOf(audit);

const actor = { userId: 'user-1', roles: ['editor', 'viewer'], mfa: true };
const who = '[user: user-1][roles: ["editor", "viewer"]][mfaEnabled: true]';

async function linesWith(text, count) {
  return eventually(async () => {
    const request = { text, page: { size: 10 } };
    const { records } = await platform.calls.client(AuditService).listAuditEvents(request);
    expect(records.length).toBeGreaterThanOrEqual(count);
    return records.map(({ line }) => line);
  });
}

test.each([
  [{ stream: AuditStream.AUTHENTICATION, granted: true }, '[AUTHENTICATION][authenticated: true]'],
  [{ stream: AuditStream.AUTHORIZATION, granted: false }, '[AUTHORIZATION][authorized: false]'],
  [{ stream: AuditStream.FILE_UPLOAD }, '[FILEUPLOAD]'],
  [{ stream: AuditStream.AUTH_CHANGES, type: 'role_added' }, '[AUTHCHANGES][type: role_added]'],
  [{ stream: AuditStream.ERRORS, type: 'validation_error' }, '[ERRORS][type: validation_error]'],
])('%j has the documented line', async (entry, start) => {
  const details = { path: 'a,\n b', nested: { size: 1, list: [], flags: [true, false] } };
  await platform.bus.publish([auditMessage({ ...entry, actor, details })]);
  const json = '{"path": "a,\\n b", "nested": {"size": 1, "list": [], "flags": [true, false]}}';
  expect(await linesWith(start, 1)).toEqual([`${start}${who} ${json}`]);
});

test('an event that is delivered three times is kept once', async () => {
  const [again, last] = ['again', 'last'].map((step) =>
    auditMessage({ stream: AuditStream.ACTIONS, actor, details: { step } }),
  );
  await platform.bus.publish([again, again]);
  await platform.bus.publish([again, last]);
  await linesWith('last', 1);
  expect(await linesWith('again', 1)).toHaveLength(1);
});

test.each(["UPDATE events SET line = ''", 'DELETE FROM events', 'TRUNCATE events'])(
  'the database refuses %s',
  async (sql) => {
    await expect(prisma.$executeRawUnsafe(sql)).rejects.toThrow('append-only');
  },
);

test('details of any size make an event that Kafka takes', () => {
  const details = { text: '"长'.repeat(5_000_000) };
  const { value } = auditMessage({ stream: AuditStream.ACTIONS, actor, details });
  expect(value.length).toBeLessThan(1024 ** 2);
  expect(JSON.parse(AuditEvent.decode(value).details)).toMatchObject({ truncated: true });
});
