import { randomUUID } from 'node:crypto';
import * as fc from 'fast-check';
import { AuditKey, checkExport, ExportWriter, FIRST_HASH, hashOf, toLine } from '../src/index.js';
import { detailsOf, toHead } from '../src/line.js';

const SEEDED = { seed: 1, numRuns: 100 };
const LENGTH = 12;

// The first test vector of RFC 8032.
const SEED = '9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60';
const PUBLIC_KEY = 'd75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a';
const key = new AuditKey({ derive: () => Buffer.from(SEED, 'hex') });

const events = [];
for (let sequence = 1; sequence <= LENGTH; sequence++) {
  const fields = { stream: 'actions', user: 'ada', roles: ['admin'], mfaEnabled: false };
  const line = toLine(toHead(fields), { sequence });
  const event = { ...fields, id: randomUUID(), timestamp: new Date().toISOString(), line };
  const previousHash = events.at(-1)?.hash ?? FIRST_HASH;
  events.push({ ...event, sequence, previousHash, hash: hashOf(previousHash, event) });
}
const checkpoints = [4, 8, 12].map((count) => key.signCheckpoint('actions', events[count - 1]));

function exported(page = {}, { signer = key, chains = ['actions'] } = {}) {
  const writer = new ExportWriter(signer);
  const header = { exportedBy: 'ada', publicKeys: [signer.publicKey], chains, filter: {} };
  const text = writer.header(header) + writer.page({ checkpoints, events, ...page }) + writer.end();
  return text.trimEnd().split('\n');
}

const problemsOf = async (lines) => (await checkExport(lines, [PUBLIC_KEY])).problems;

test('a key and its signatures are plain Ed25519 over the documented text', async () => {
  expect(key.publicKey).toBe(PUBLIC_KEY);
  const { hash, timestamp, signature } = checkpoints[0];
  const bytes = Buffer.from(PUBLIC_KEY, 'hex');
  const publicKey = await crypto.subtle.importKey('raw', bytes, 'Ed25519', false, ['verify']);
  const text = Buffer.from(`vams-audit-1 checkpoint actions 4 ${hash} ${timestamp}`);
  const signed = Buffer.from(signature, 'hex');
  expect(await crypto.subtle.verify('Ed25519', publicKey, signed, text)).toBe(true);
});

test('whatever a line holds, it is one line, with its own fields and details', async () => {
  const text = fc.string({
    unit: fc.constantFrom(...'ab[]{}",: \\\n\r\0\u2028\u009b长'.split('')),
  });
  const fields = fc.record({ user: text, type: text, roles: fc.array(text, { maxLength: 3 }) });
  await fc.assert(
    fc.property(fields, fc.dictionary(text, fc.oneof(text, fc.array(text))), (some, details) => {
      const head = toHead({ stream: 'actions', mfaEnabled: true, ...some });
      const line = toLine(head, details);
      expect(line).not.toMatch(/[\p{Cc}\u2028]/u);
      expect(detailsOf(line)).toEqual({ ...details });
      expect(head.match(/\[/g)).toHaveLength(6);
    }),
    SEEDED,
  );
});

describe('an export', () => {
  test('verifies, whole or from an expiry on', async () => {
    expect(await checkExport(exported())).toMatchObject({ ok: true, events: LENGTH });
    const start = key.signCheckpoint('actions', events[3], { expiry: true });
    const rest = { checkpoints: checkpoints.slice(1), events: events.slice(4) };
    expect(await problemsOf(exported({ ...rest, start }))).toEqual([]);
    expect(await problemsOf(exported({ ...rest, start: checkpoints[0] }))).toContain(
      'actions, events 1 to 4: missing',
    );
  });

  test('of a chain that was changed anywhere names that place first', async () => {
    const edits = [
      { user: 'eve' },
      { roles: [] },
      { mfaEnabled: true },
      { type: 'other' },
      { granted: true },
      { id: randomUUID() },
      { timestamp: '2020-01-01T00:00:00.000Z' },
      { previousHash: '1'.repeat(64) },
      { hash: '1'.repeat(64) },
    ];
    const changes = [
      ...edits.map((edit) => (at) => events.with(at, { ...events[at], ...edit })),
      (at) => events.toSpliced(at, 1),
      (at) => events.slice(0, at),
      (at) => events.with(at, { ...events.at(at - 1), sequence: at + 1 }),
    ];
    for (const change of changes) {
      for (const at of [0, 3, 4, LENGTH - 1]) {
        const { ok, streams } = await checkExport(exported({ events: change(at) }));
        expect([ok, streams[0].problems[0].from]).toEqual([false, at + 1]);
      }
    }
  });

  test.each([
    ['whole', exported()],
    ['of a selection', exported({ checkpoints: [], events: events.slice(5, 9) }, { chains: [] })],
  ])('%s fails after any change to the file', async (_what, lines) => {
    expect(await problemsOf(lines)).toEqual([]);
    const place = fc.integer({ min: 1, max: lines.length - 1 });
    const changed = fc.oneof(
      place.map((at) => lines.toSpliced(at, 1)),
      place.map((at) => lines.toSpliced(at, 0, lines[at])),
      place.map((at) => lines.slice(0, at)),
      fc.tuple(place, fc.json()).map(([at, json]) => lines.with(at, json)),
      fc.tuple(place, fc.nat()).map(([at, number]) => {
        const letters = lines[at].split('');
        return lines.with(at, letters.with(number % letters.length, '~').join(''));
      }),
    );
    await fc.assert(
      fc.asyncProperty(changed, async (each) => expect(await problemsOf(each)).not.toEqual([])),
      SEEDED,
    );
  });

  test('that is signed anew passes only with the key that it names itself', async () => {
    const signer = new AuditKey({ derive: () => Buffer.alloc(32, 1) });
    const lines = exported({ checkpoints: [], events: [] }, { signer });
    expect((await checkExport(lines)).ok).toBe(true);
    expect(await problemsOf(lines)).toEqual(['Line 2 is not signed by a trusted key']);
  });

  test.each([
    [[], 'it is empty'],
    [['time,user'], 'not JSON'],
    [['null'], 'no vams-audit-1 header'],
    [['{"format":"vams-audit-1","publicKeys":["short"],"chains":[]}'], 'damaged'],
  ])('%j is none', async (lines, reason) => {
    await expect(checkExport(lines)).rejects.toThrow(reason);
  });
});
