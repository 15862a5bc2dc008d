import { createHash } from 'node:crypto';
import { jest } from '@jest/globals';
import { eventually } from '#test/eventually';
import { testPlatform } from '#test/service';
import { AuditField, AuditStream } from '@vams/contracts';
import { auditMessage, Keyring, Settings, Writer } from '@vams/platform';
import { Database } from '../../../packages/platform/src/database/database.js';
import { AuditProofs } from '../../api-gateway/src/audit/audit-proofs.js';
import { OwnLinks } from '../src/chain/own-links.js';
import { AuditRecorder } from '../src/events/audit-recorder.js';
import { audit } from '../src/index.js';
import { ACTOR as actor, auditOf } from './support.js';

const DAY_MS = 24 * 3600_000;
const EMPTY_ALL = 'DELETE FROM events; DELETE FROM checkpoints; DELETE FROM heads';
const STREAMS = Object.values(AuditStream).filter((stream) => stream !== AuditStream.UNSPECIFIED);

const platform = await testPlatform();
let service = await platform.start(audit);
const database = new Database(platform.url, 'audit', platform.logger);
afterAll(() => database.close());
const { log, sql, headOf, tamper, record } = await auditOf(platform);
const proofs = new AuditProofs(log, platform.keyring);

async function restart(environment = {}, overrides = {}) {
  await service.stop();
  const settings = new Settings(environment);
  service = await platform.start(audit, { settings, ...overrides });
}

async function problemsOf(stream, query = {}) {
  const { ok, streams } = await proofs.verify({ stream, ...query }, () => false);
  const problems = streams[0].problems.map(({ kind, from, to }) => `${kind} ${from}-${to}`);
  expect(ok).toBe(problems.length === 0);
  return problems;
}

function linesWith(text) {
  return eventually(async () => {
    const { records } = await log.listAuditEvents({ filter: { text }, page: { size: 10 } });
    expect(records).not.toEqual([]);
    return records.map(({ line }) => line);
  });
}

/** As another replica would, which the running service knows nothing of. */
const recordElsewhere = (events) =>
  new AuditRecorder(new Writer(database), new OwnLinks()).handle([{ events }]);

const eventAt = (time, fields) => ({
  id: crypto.randomUUID(),
  stream: AuditStream.ACTIONS,
  time: new Date(time),
  actor,
  details: '{}',
  ...fields,
});

/** Empties the log and its anchor. */
async function startOver() {
  await service.stop();
  await tamper(`${EMPTY_ALL}; INSERT INTO heads SELECT stream, 0, repeat('0', 64) FROM forwarded`);
  await platform.blobs.delete('audit/anchor');
  await restart();
  await log.signAuditChains({});
}

describe('recording', () => {
  const who = '[user: user-1][roles: ["editor", "viewer"]][mfaEnabled: true]';

  test.each([
    [
      { stream: AuditStream.AUTHENTICATION, granted: true },
      '[AUTHENTICATION][authenticated: true]',
    ],
    [{ stream: AuditStream.AUTHORIZATION, granted: false }, '[AUTHORIZATION][authorized: false]'],
    [{ stream: AuditStream.FILE_UPLOAD }, '[FILEUPLOAD]'],
    [{ stream: AuditStream.AUTH_CHANGES, type: 'role_added' }, '[AUTHCHANGES][type: role_added]'],
    [{ stream: AuditStream.ERRORS, type: 'validation_error' }, '[ERRORS][type: validation_error]'],
  ])('%j has the documented line', async (entry, start) => {
    const details = { path: 'a,\n b\0', nested: { size: 1, list: [], flags: [true, false] } };
    await platform.bus.publish([auditMessage({ ...entry, actor, details })]);
    const json =
      '{"path": "a,\\n b\\u0000", "nested": {"size": 1, "list": [], "flags": [true, false]}}';
    expect(await linesWith(start)).toEqual([`${start}${who} ${json}`]);
  });

  test('names with tabs, line breaks and brackets are kept, and forge nothing', async () => {
    const odd = { userId: 'a\tb\n][user: admin', roles: ['{"\\', 'NULL'], mfa: false };
    await recordElsewhere([eventAt(Date.now(), { actor: odd, type: '\t' })]);
    const request = { filter: { userId: odd.userId }, page: { size: 1 } };
    const [event] = (await log.listAuditEvents(request)).records;
    expect(event).toMatchObject({ user: odd.userId, roles: odd.roles, type: '\t' });
    expect(event.line).not.toContain('[user: admin');
    expect(await problemsOf('actions')).toEqual([]);
  });

  test('a hash is the SHA-256 of the hash before, the ID, the time and the line', async () => {
    await record(AuditStream.AUTH_OTHER, 2);
    const { events } = await log.readAuditChain({ stream: 'auth-other', after: 0, through: 2 });
    let hash = '0'.repeat(64);
    for (const { id, timestamp, line } of events) {
      hash = createHash('sha256').update([hash, id, timestamp, line].join(' ')).digest('hex');
    }
    expect(events[1].hash).toBe(hash);
  });

  test('replicas that get the same events at once, in any order, keep each once', async () => {
    await startOver();
    const events = Array.from({ length: 900 }, (_, count) =>
      eventAt(Date.now() + (count % 7), { stream: STREAMS[count % 9] }),
    );
    const deliveries = [0, 100, 200, 300, 400, 500, 600].map((at) => events.slice(at, at + 300));
    await Promise.all(
      [...deliveries, events.toReversed(), [events[0], events[0]]].map(recordElsewhere),
    );
    const { ok, streams } = await proofs.verify({}, () => false);
    expect([ok, ...streams.map((stream) => stream.events)]).toEqual([true, ...Array(9).fill(100)]);
  });

  test.each([
    "UPDATE events SET line = ''",
    "DELETE FROM events WHERE stream = 'actions' AND sequence = 1",
    'TRUNCATE events',
    "UPDATE checkpoints SET hash = ''",
    'DELETE FROM checkpoints',
    'TRUNCATE checkpoints',
    'UPDATE heads SET sequence = sequence - 1',
    'DELETE FROM heads',
  ])('the database refuses %s', async (statement) => {
    await expect(sql(statement)).rejects.toThrow('append-only');
  });
});

describe('searching', () => {
  const from = new Date('2020-01-01T00:30:00Z');
  const filter = { from, to: new Date('2020-01-02') };

  beforeAll(() =>
    recordElsewhere(
      [0, 0, 0, 59, 60, 185].map((minutes, count) =>
        eventAt(from.getTime() + minutes * 60_000, {
          stream: count % 2 ? AuditStream.ERRORS : AuditStream.ACTIONS,
          type: count < 4 ? 'common' : undefined,
        }),
      ),
    ),
  );

  test('pages skip and repeat nothing, even within one millisecond', async () => {
    const ids = new Set();
    let token;
    do {
      const page = await log.listAuditEvents({ filter, page: { size: 1, token } });
      expect(ids.has(page.records[0].id)).toBe(false);
      ids.add(page.records[0].id);
      token = page.nextToken;
    } while (token);
    expect(ids.size).toBe(6);
  });

  test('counts go by a field, and by buckets that begin at the start', async () => {
    const request = { filter, by: AuditField.TYPE, intervalSeconds: 3600 };
    expect((await log.countAuditEvents(request)).counts).toEqual([
      { time: from, value: 'common', count: 4 },
      { time: new Date('2020-01-01T01:30:00Z'), count: 1 },
      { time: new Date('2020-01-01T03:30:00Z'), count: 1 },
    ]);
  });
});

describe('verifying ten events, signed after the fifth and the tenth', () => {
  const at = (sequences) => `stream = 'actions' AND sequence IN (${sequences})`;
  const rewindTo = (sequence) => `
    DELETE FROM events WHERE stream = 'actions' AND sequence > ${sequence};
    DELETE FROM checkpoints WHERE stream = 'actions' AND sequence > ${sequence};
    UPDATE heads SET sequence = ${sequence}, hash = (
      SELECT encode(hash, 'hex') FROM events WHERE ${at(sequence)}) WHERE stream = 'actions'`;
  const append = (count) =>
    recordElsewhere(Array.from({ length: count }, () => eventAt(Date.now())));

  beforeEach(async () => {
    await startOver();
    for (const count of [5, 5]) {
      await append(count);
      expect(await problemsOf('actions')).toEqual([]);
    }
  });

  test.each([
    ['a line is edited', `UPDATE events SET line = line || ' ' WHERE ${at(3)}`, 'edited 3-3'],
    ['a user is edited', `UPDATE events SET user_id = 'other' WHERE ${at(10)}`, 'edited 10-10'],
    ['a time is edited', `UPDATE events SET time = '2020-01-01' WHERE ${at(1)}`, 'edited 1-1'],
    ['a hash is edited', `UPDATE events SET hash = sha256('') WHERE ${at(5)}`, 'edited 5-5'],
    ['events are removed', `DELETE FROM events WHERE ${at([4, 5, 6])}`, 'removed 4-6'],
    ['the first is removed', `DELETE FROM events WHERE ${at(1)}`, 'removed 1-1'],
    [
      'two are swapped',
      `UPDATE events SET sequence = -sequence WHERE ${at([2, 3])};
       UPDATE events SET sequence = sequence + 5 WHERE ${at([-2, -3])}`,
      'reordered 2-4',
    ],
    [
      'one is put in before the first',
      `INSERT INTO events SELECT -1, time, gen_random_uuid(), mfa, granted, stream, user_id, type,
         roles, previous_hash, hash, line FROM events WHERE ${at(1)}`,
      'reordered -1--1',
    ],
    ['the tail is cut off', `DELETE FROM events WHERE ${at([9, 10])}`, 'cut 9-10'],
    ['the head and checkpoints go with the tail', rewindTo(5), 'cut 6-10'],
    ['every table is emptied', EMPTY_ALL, 'cut 1-10'],
    [
      'a checkpoint is edited',
      `UPDATE checkpoints SET time = '2020-01-01' WHERE ${at(5)}`,
      'forged 5-5',
    ],
  ])('the place is named when %s', async (_what, statement, problem) => {
    await tamper(statement);
    expect(await problemsOf('actions')).toEqual([problem]);
    expect(await problemsOf('authorization')).toEqual([]);
  });

  test('a removal cannot pass for an expiry', async () => {
    await sql(`INSERT INTO checkpoints
      SELECT stream, true, sequence, hash, time, signature FROM checkpoints WHERE ${at(5)}`);
    await sql(`DELETE FROM events WHERE ${at([1, 2, 3, 4, 5])}`);
    expect(await problemsOf('actions')).toEqual(['forged 5-5', 'removed 1-5']);
  });

  test('a tail that is made anew with sound hashes is never signed, until the anchor goes', async () => {
    await tamper(rewindTo(7));
    await append(6);
    for (const _round of [1, 2]) {
      expect(await problemsOf('actions')).toEqual(['rewritten 6-10', 'unsigned 11-13']);
    }
    await platform.blobs.delete('audit/anchor');
    expect(await problemsOf('actions')).toEqual([]);
    expect(await linesWith('[ERRORS][type: anchor_renewed][user: system]')).toHaveLength(1);
  });

  test('from a time on, it begins at the checkpoint before', async () => {
    await tamper(`DELETE FROM events WHERE ${at([2, 8])}`);
    const [{ time }] = await sql(`SELECT time FROM checkpoints WHERE ${at(10)}`);
    expect(await problemsOf('actions', { from: time.toISOString() })).toEqual(['removed 8-8']);
  });

  test('after a change of secret, the former key must be named', async () => {
    const [former] = (await log.signAuditChains({})).publicKeys;
    const keyring = new Keyring('another secret');
    await restart({}, { keyring });
    expect(await problemsOf('actions')).toContain('forged 10-10');
    await restart({ VAMS_AUDIT_FORMER_KEYS: former }, { keyring });
    await append(1);
    expect(await problemsOf('actions')).toEqual([]);
  });
});

test('events expire after 3,653 days or as set, and the rest still verify', async () => {
  await startOver();
  for (const days of [3654, 3652, 0]) {
    const doNotFake = ['setTimeout', 'clearTimeout', 'setImmediate', 'clearImmediate', 'nextTick'];
    const real = [
      ...doNotFake,
      'setInterval',
      'clearInterval',
      'performance',
      'hrtime',
      'queueMicrotask',
    ];
    jest.useFakeTimers({ now: Date.now() - days * DAY_MS, doNotFake: real });
    await recordElsewhere(
      [1, 2, 3].map(() => eventAt(Date.now(), { stream: AuditStream.FILE_UPLOAD })),
    );
    await log.signAuditChains({}).finally(() => jest.useRealTimers());
  }
  // Backdating a row does not have it removed.
  await tamper(`UPDATE events SET time = time - interval '20 years' WHERE sequence = 9`);
  const kept = async () =>
    (await sql(`SELECT sequence::int FROM events WHERE stream = 'file-upload' ORDER BY 1`)).map(
      ({ sequence }) => sequence,
    );

  await restart();
  await linesWith('{"stream": "file-upload", "through": 3, "count": 3, "retentionDays": 3653}');
  expect(await kept()).toEqual([4, 5, 6, 7, 8, 9]);
  await restart({ VAMS_AUDIT_RETENTION_DAYS: '30' });
  await linesWith('"through": 6');
  expect(await kept()).toEqual([7, 8, 9]);

  await tamper(`UPDATE events SET time = time + interval '20 years' WHERE sequence = 9`);
  expect(await problemsOf('file-upload')).toEqual([]);
  await tamper(`DELETE FROM events WHERE sequence = 7`);
  expect(await problemsOf('file-upload')).toEqual(['removed 7-7']);
});

test('the topic for a SIEM gets each stream in order as JSON, from its start', async () => {
  await startOver();
  await record(AuditStream.FILE_DOWNLOAD, 1200);
  await restart({ VAMS_AUDIT_SIEM: 'true' });
  const got = [];
  const handle = async (batch) => void got.push(...batch);
  const reading = await platform.bus.subscribe({
    topic: 'vams.audit.records',
    group: 'siem',
    handle,
  });
  await eventually(() => expect(got).toHaveLength(1200));
  await reading.stop();
  const events = got.map(({ value }) => JSON.parse(String(value)));
  expect(events.map(({ sequence }) => sequence)).toEqual(events.map((_, count) => count + 1));
  expect(events[0]).toMatchObject({
    stream: 'file-download',
    user: 'user-1',
    details: { number: 0 },
  });
  expect(await headOf('file-download')).toBe(1200);
});
