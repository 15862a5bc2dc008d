import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Settings } from '@vams/platform';
import kafkajs from 'kafkajs';
import { eventually } from '#test/eventually';
import { busContract } from '../../platform/test/contracts/bus.js';
import { quiet, uniqueName } from '../../platform/test/support.js';
import { KafkaBus } from '../src/kafka/kafka-bus.js';
import { openBus } from './kafka-support.js';
import { startKafka, temporaryServer } from './temporary-server.js';

const SESSION_MS = 10_000;

const { settings } = await temporaryServer(startKafka);
const brokers = [settings.VAMS_KAFKA_BROKERS];
const admin = new kafkajs.Kafka({ brokers, logLevel: kafkajs.logLevel.NOTHING }).admin();
await admin.connect();
afterAll(() => admin.disconnect());

describe('the contract', () => {
  const prefixed = new Settings({ ...settings, VAMS_KAFKA_PREFIX: 'site.' });
  busContract(async (topics) => new KafkaBus(prefixed, topics, quiet));
});

test('creates its topics under the prefix, and keeps dead letters without a limit', async () => {
  const topic = uniqueName('made');
  const own = { ...settings, VAMS_KAFKA_PREFIX: 'a.', VAMS_KAFKA_PARTITIONS: '3' };
  await using bus = openBus(own, topic);
  await using rival = openBus(own, topic);
  await bus.collect();
  await eventually(() => Promise.all([bus.check(), rival.check()]));

  const { topics } = await admin.fetchTopicMetadata({ topics: [`a.${topic}`] });
  expect(topics[0].partitions).toHaveLength(3);
  const { groups } = await admin.listGroups();
  expect(groups.map(({ groupId }) => groupId)).toContain(`a.${topic}-readers`);
  const type = kafkajs.ConfigResourceTypes.TOPIC;
  const { resources } = await admin.describeConfigs({
    resources: [{ type, name: `a.${topic}.dead`, configNames: ['retention.ms'] }],
  });
  expect(resources[0].configEntries).toMatchObject([{ configValue: '-1' }]);
});

test('is not ready, with the reason, if the topics cannot be created', async () => {
  await using bus = openBus({ ...settings, VAMS_KAFKA_REPLICATION_FACTOR: '3' }, 'thrice');
  await eventually(() => expect(bus.check()).rejects.toThrow(/replication.factor/i));
});

test('takes a message of 7 MB, and names the size of one that is too large', async () => {
  await using bus = openBus(settings, uniqueName('large'));
  await expect(bus.send('x'.repeat(9e6))).rejects.toThrow('9000000 bytes at once are more than');
  await bus.send('x'.repeat(7e6));
  const texts = await bus.collect();
  await eventually(() => expect(texts.map(({ length }) => length)).toEqual([7e6]));
});

test('counts a message as lag until it has been handled', async () => {
  const topic = uniqueName('lag');
  await using bus = openBus(settings, topic);
  const release = Promise.withResolvers();
  await bus.send('1', '2', '3');
  const texts = await bus.collect(() => release.promise);
  await eventually(() => expect(texts).toHaveLength(3));
  const during = await bus.lag().finally(release.resolve);
  expect(during).toEqual([{ topic, group: `${topic}-readers`, lag: 3 }]);
  await eventually(async () => expect(await bus.lag()).toMatchObject([{ lag: 0 }]));
});

test('lists dead letters, and replays each once', async () => {
  const topic = uniqueName('letters');
  await using bus = openBus({ ...settings, VAMS_KAFKA_PREFIX: 'b.' }, topic);
  const headers = { trace: 'kept', group: 'readers', error: 'unlucky' };
  const setAside = (text) =>
    bus.publish([{ topic: `${topic}.dead`, key: 'k', value: Buffer.from(text), headers }]);
  const values = (letters) => letters.map(({ value }) => String(value));
  expect(await bus.listDeadLetters()).toEqual([]);
  await setAside('first');
  await setAside('second');

  const letters = await bus.listDeadLetters();
  expect(values(letters)).toEqual(['first', 'second']);
  expect(letters[0]).toMatchObject({ topic, key: 'k', group: 'readers', error: 'unlucky' });
  expect(letters[0].headers).toEqual({ trace: 'kept' });
  expect(await bus.replayDeadLetters(topic)).toEqual(letters);
  expect(await bus.replayDeadLetters()).toEqual([]);

  await setAside('third');
  expect(values(await bus.listDeadLetters(`${topic}.dead`))).toEqual(['third']);
  const texts = await bus.collect();
  await eventually(() => expect(texts).toEqual(['first', 'second']));
  await expect(bus.listDeadLetters('typo')).rejects.toThrow('There is no topic "typo"');
});

test.concurrent(
  'has no timer spinning or warning when idle, and lets its process end',
  async () => {
    const script = `
    import { createHook } from 'node:async_hooks';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { createLogger, Settings } from '@vams/platform';
    import { KafkaBus } from '${new URL('../dist/kafka/kafka-bus.js', import.meta.url).href}';
    const settings = new Settings(process.env);
    const bus = new KafkaBus(settings, ['idle'], createLogger(settings));
    await bus.subscribe({ topic: 'idle', group: 'idle', handle: async () => {} });
    while (await bus.check().then(() => false, () => true)) await sleep(100);
    let timers = 0;
    createHook({ init: (_id, type) => void (timers += type === 'Timeout') }).enable();
    await sleep(2000);
    console.log(timers);
    await bus.close();`;
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      ['--input-type=module', '-e', script],
      { env: { ...settings, VAMS_LOG_LEVEL: 'error' } },
    );
    expect(stderr).toBe('');
    expect(parseInt(stdout)).toBeLessThan(50);
  },
);

test.concurrent('runs a handler that outlasts the session once, with two members', async () => {
  const topic = uniqueName('long');
  await using first = openBus(settings, topic);
  await using second = openBus(settings, topic);
  const work = () => sleep(1.5 * SESSION_MS);
  const runs = [await first.collect(work), await second.collect(work)];
  await eventually(() => Promise.all([first.check(), second.check()]));
  await first.send('job');
  await eventually(async () => expect(await first.lag()).toMatchObject([{ lag: 0 }]), {
    withinMs: 90_000,
    everyMs: 500,
  });
  expect(runs.flat()).toEqual(['job']);
});

test.concurrent('lets a member join while another is stuck in its handler', async () => {
  const topic = uniqueName('stuck');
  await using stuck = openBus(settings, topic);
  await using newcomer = openBus(settings, topic);
  const release = Promise.withResolvers();
  try {
    const held = await stuck.collect(() => release.promise);
    await stuck.send('held');
    await eventually(() => expect(held).toEqual(['held']));

    await newcomer.collect();
    await eventually(() => newcomer.check(), { withinMs: 60_000 });
    const { groups } = await admin.describeGroups([`${topic}-readers`]);
    expect(groups[0].members).toHaveLength(2);
    release.resolve();
    await eventually(async () => expect(await stuck.lag()).toMatchObject([{ lag: 0 }]));
    expect(held).toEqual(['held']);
  } finally {
    release.resolve();
  }
});
