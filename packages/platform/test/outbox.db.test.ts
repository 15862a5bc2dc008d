import { PrismaPg } from '@prisma/adapter-pg';
import { createDatabase } from '#test/database';
import { eventually } from '#test/eventually';
import { audit } from '@vams/audit';
import { Outbox } from '../src/bus/outbox.js';
import { Database } from '../src/database/database.js';
import { migrateService, PostgresBus, Store } from '../src/index.js';
import { quiet, uniqueName } from './support.js';

// Any service's Prisma client will do, as these tests speak plain SQL.
const url = await createDatabase();
await migrateService(audit, url, quiet);
const database = new Database(url, audit.schema, quiet);
const prisma = audit.createPrisma(new PrismaPg(database.pool));
const bus = await PostgresBus.open(url, quiet);
await database.pool.query('CREATE TABLE things (name text)');

let topic, received, outboxes;
const message = (text) => ({ topic, key: 'key', value: Buffer.from(text), headers: {} });
const count = async (table) => (await database.pool.query(`SELECT FROM ${table}`)).rowCount;

function replica({ relayTo = bus, relaying = true } = {}) {
  const outbox = new Outbox(database, relayTo, quiet);
  if (relaying) outbox.start();
  outboxes.push(outbox);
  return new Store(prisma, outbox);
}

beforeEach(async () => {
  [topic, received, outboxes] = [uniqueName('test'), [], []];
  const handle = async (batch) => void received.push(...batch.map(({ value }) => String(value)));
  await bus.subscribe({ topic, group: 'test', handle });
});
afterEach(() => Promise.all(outboxes.map((outbox) => outbox.stop())));
afterAll(() => Promise.all([bus.close(), database.close()]));

test('a change and its event commit together, or neither does', async () => {
  const store = replica();
  const change = (name, then) =>
    store.change(async (tx, emit) => {
      await tx.$executeRaw`INSERT INTO things VALUES (${name})`;
      emit(message(name));
      then?.();
    });
  await expect(
    change('dropped', () => {
      throw new Error('second thoughts');
    }),
  ).rejects.toThrow('second thoughts');
  await change('kept');

  await eventually(() => expect(received).toEqual(['kept']));
  expect((await database.pool.query('SELECT name FROM things')).rows).toEqual([{ name: 'kept' }]);
});

test('an event outlives the process that committed it', async () => {
  await replica({ relaying: false }).emit(message('orphan'));
  expect(await count('outbox')).toBe(1);
  replica();
  await eventually(() => expect(received).toEqual(['orphan']));
  await eventually(async () => expect(await count('outbox')).toBe(0));
});

test('changes go on while the bus is down, and their events catch up in order', async () => {
  let refusals = 0;
  let down = true;
  const publish = (batch) =>
    down && ++refusals ? Promise.reject(new Error('down')) : bus.publish(batch);
  const store = replica({ relayTo: { publish } });
  for (const text of ['1', '2', '3']) await store.emit(message(text));
  await eventually(() => expect(refusals).toBeGreaterThan(1));
  down = false;
  await eventually(() => expect(received).toEqual(['1', '2', '3']));
});

test('two replicas relay each event once, and in order', async () => {
  const stores = [replica(), replica()];
  const texts = Array.from({ length: 100 }, (_, index) => String(index));
  for (const text of texts) await stores[text % 2].emit(message(text));
  await eventually(async () => expect(await count('outbox')).toBe(0));
  await eventually(() => expect(received).toEqual(texts));
});
