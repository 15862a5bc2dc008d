import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as yieldTurn, setTimeout as sleep } from 'node:timers/promises';
import { audit } from '@vams/audit';
import { AuditService, AuditStream } from '@vams/contracts';
import * as platform from '@vams/platform';
import { startPostgres } from '@vams/postgres';
import pg from 'pg';
import { AuditTrail } from '../../services/api-gateway/dist/access/audit-trail.js';
import { AuditProofs } from '../../services/api-gateway/dist/audit/audit-proofs.js';

const EVENTS = Number(process.argv[2] ?? 100_000);
const BATCH = 1000;

await using running = new AsyncDisposableStack();
const folder = mkdtempSync(join(tmpdir(), 'vams-bench-'));
running.defer(() => rmSync(folder, { recursive: true }));
const { url } = running.adopt(await startPostgres(join(folder, 'postgres')), (each) => each.stop());
const client = running.adopt(new pg.Client(url), (each) => each.end());
await client.connect();

const settings = new platform.Settings({ VAMS_LOG_LEVEL: 'warn' });
const logger = platform.createLogger(settings);
const keyring = new platform.Keyring(randomUUID());
const signer = new platform.UrlSigner(keyring);
const calls = new platform.InProcessCalls(logger);
const bus = running.adopt(await platform.PostgresBus.open(url, logger), (each) => each.close());
const blobs = await platform.FolderBlobStore.open(join(folder, 'blobs'), signer);
const adapters = {
  calls,
  bus,
  blobs,
  keyring,
  signer,
  settings,
  logger,
  health: new platform.Health(),
};
await platform.migrateService(audit, url, logger);
running.adopt(await platform.startService(audit, adapters, url), (each) => each.stop());
const trail = running.adopt(new AuditTrail(bus, settings, logger), (each) =>
  each.onApplicationShutdown(),
);
const log = calls.client(AuditService);

/** What a gateway records of each request. */
function entry(count: number): platform.AuditEntry {
  const resource = `api:/database/plant-${count % 7}/assets/x${randomUUID()}/fileInfo`;
  return {
    stream: AuditStream.AUTHORIZATION,
    actor: { userId: `user-${count % 50}`, roles: ['engineers'], mfa: false },
    granted: true,
    details: { tier: 1, resource, action: 'GET', constraintId: 'engineers-api', ip: '192.0.2.1' },
  };
}

async function recorded(): Promise<number> {
  const sql = `SELECT sequence FROM audit.heads WHERE stream = 'authorization'`;
  return Number((await client.query(sql)).rows[0].sequence);
}

/** Ends once every event is chained, on the disk and signed. */
async function takeIn(count: number, send: (batch: platform.Message[]) => unknown): Promise<void> {
  const end = (await recorded()) + count;
  for (let at = 0; at < count; at += BATCH) {
    const length = Math.min(BATCH, count - at);
    await send(Array.from({ length }, (_, more) => platform.auditMessage(entry(at + more))));
    // Stays within the gateway's buffer, however many events are asked for.
    while (end - count + at - (await recorded()) > 50_000) await sleep(20);
    await yieldTurn();
  }
  while ((await recorded()) < end) await sleep(20);
  await log.signAuditChains({});
}

/** Of PostgreSQL's processes, living and ended. A tick is 10 ms. */
function postgresMicroseconds(): number {
  const postmaster = readFileSync(join(folder, 'postgres/data/postmaster.pid'), 'utf8').split(
    '\n',
  )[0];
  let ticks = 0;
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    try {
      const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
      if (pid !== postmaster && fields[1] !== postmaster) continue;
      ticks += fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
    } catch {
      // It has just ended.
    }
  }
  return ticks * 10_000;
}

async function measure(what: string, count: number, work: () => Promise<unknown>): Promise<void> {
  const [postgresBefore, before, start] = [
    postgresMicroseconds(),
    process.cpuUsage(),
    performance.now(),
  ];
  await work();
  const perSecond = Math.round((1000 * count) / (performance.now() - start));
  const { user, system } = process.cpuUsage(before);
  const [node, postgres] = [user + system, postgresMicroseconds() - postgresBefore].map((total) =>
    Math.round(total / count),
  );
  const cost = `${node} µs in Node and ${postgres} µs in PostgreSQL for each`;
  console.log(`${what}: ${perSecond.toLocaleString('en-US')} events/s, ${cost}`);
}

async function insertPlainly(count: number, batch: number): Promise<void> {
  for (let at = 0; at < count; at += batch) {
    const entries = Array.from({ length: batch }, (_, more) => entry(at + more));
    await client.query('INSERT INTO plain (event) SELECT json_array_elements_text($1)', [
      JSON.stringify(entries),
    ]);
  }
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
const throughGateway = (batch: platform.Message[]): void =>
  batch.forEach((each) => trail.add(each));
await takeIn(5000, throughGateway);
await measure("From a gateway's buffer", EVENTS, () => takeIn(EVENTS, throughGateway));
const singles = Math.ceil(EVENTS / 5);
await measure('A message each, as from an outbox', singles, () =>
  takeIn(singles, (batch) => bus.publish(batch)),
);

await client.query(
  'CREATE TABLE plain (id bigserial PRIMARY KEY, time timestamptz DEFAULT now(), event text)',
);
await measure('Baseline: 1,000 to an INSERT, with no bus, chain or search', EVENTS, () =>
  insertPlainly(EVENTS, BATCH),
);
await measure('Baseline: an INSERT each', 2000, () => insertPlainly(2000, 1));

const proofs = new AuditProofs(log, keyring);
const total = await recorded();
await measure('Verifying', total, async () => {
  const { ok, events } = await proofs.verify({ stream: 'authorization' }, () => false);
  if (!ok || events !== total) throw new Error(`${events} of ${total} events were checked: ${ok}`);
});
await measure('Exporting', total, async () => {
  for await (const _text of await proofs.export({ stream: 'authorization' }, 'bench'));
});
const { rows } = await client.query(`SELECT pg_total_relation_size('audit.events') AS bytes`);
console.log(`On disk, with indexes: ${Math.round(rows[0].bytes / total)} bytes for each event`);
console.log(`Load average: ${loadavg()[0]!.toFixed(1)}`);
