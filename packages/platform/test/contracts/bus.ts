import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '#test/eventually';
import { consume } from '../../src/bus/consumer.js';
import { deadLetterTopic, VamsError } from '../../src/index.js';
import { quiet, uniqueName } from '../support.js';

const text = (message) => Buffer.from(message.value).toString();
const numbers = (count) => Array.from({ length: count }, (_, index) => String(index));

/** `open(topics)` gives a bus with those topics; each call stands for a process of its own life. */
export function busContract(open) {
  let topic, bus;
  const toMessage = (value, key = 'key') => ({
    topic,
    key,
    value: Buffer.from(value),
    headers: {},
  });
  const topics = () => [topic, deadLetterTopic(topic)];

  beforeEach(async () => {
    topic = uniqueName('test');
    bus = await open(topics());
  });
  afterEach(() => bus.close());

  async function collect({ group = `${topic}-readers`, from = topic } = {}) {
    const received = [];
    const handle = async (batch) => void received.push(...batch);
    return { received, subscription: await bus.subscribe({ topic: from, group, handle }) };
  }

  test('delivers bytes that are not UTF-8, sent before the group first joined', async () => {
    const value = Buffer.from([0xff, 0x00, 0xc3, 0x28, 0x80]);
    await bus.publish([{ topic, key: 'ключ', value, headers: { note: 'größe' } }]);
    const { received } = await collect();
    await eventually(() => expect(received).toHaveLength(1));
    expect(received[0]).toMatchObject({ topic, key: 'ключ', headers: { note: 'größe' } });
    expect([...received[0].value]).toEqual([...value]);
  });

  test('keeps the order of each key while several publish at once', async () => {
    const { received } = await collect();
    const keys = ['a', 'b', 'c', 'd'];
    await Promise.all(
      keys.map(async (key) => {
        for (const value of numbers(25)) await bus.publish([toMessage(value, key)]);
      }),
    );
    await eventually(() => expect(received).toHaveLength(100));
    for (const key of keys) {
      expect(received.filter((message) => message.key === key).map(text)).toEqual(numbers(25));
    }
  });

  test('takes a batch of several megabytes', async () => {
    const values = numbers(3000).map((number) => number.padEnd(2000));
    await bus.publish(values.map((value) => toMessage(value)));
    const { received } = await collect();
    await eventually(() => expect(received).toHaveLength(3000));
    expect(received.map(text)).toEqual(values);
  });

  test('gives each group every message', async () => {
    const groups = [await collect({ group: `${topic}-1` }), await collect({ group: `${topic}-2` })];
    await bus.publish(numbers(3).map((value) => toMessage(value)));
    for (const { received } of groups) {
      await eventually(() => expect(received.map(text)).toEqual(numbers(3)));
    }
  });

  test('gives each message to one member of a group', async () => {
    const members = await Promise.all([collect(), collect()]);
    await bus.publish(numbers(40).map((value) => toMessage(value, value)));
    const all = () => members.flatMap(({ received }) => received.map(text));
    await eventually(() => expect(new Set(all()).size).toBe(40));
    expect(all()).toHaveLength(40);
  });

  test('delivers a batch again until it has been handled', async () => {
    const tries = [];
    const handle = async (batch) => {
      tries.push(batch.map(text));
      if (tries.length < 3) throw new Error('not yet');
    };
    await bus.publish([toMessage('only')]);
    await bus.subscribe({ topic, group: `${topic}-readers`, handle });
    await eventually(() => expect(tries).toEqual([['only'], ['only'], ['only']]));
  });

  test('goes on after a restart where it left off', async () => {
    const before = await collect();
    await bus.publish([toMessage('handled')]);
    await eventually(() => expect(before.received).toHaveLength(1));
    await before.subscription.stop();
    await bus.publish([toMessage('waiting')]);
    await bus.close();

    bus = await open(topics());
    const after = await collect();
    await eventually(() => expect(after.received.map(text)).toEqual(['waiting']));
    expect(before.received).toHaveLength(1);
  });

  test('waits for the batch under way when stopped', async () => {
    const steps = [];
    const handle = async () => {
      steps.push('began');
      await sleep(300);
      steps.push('ended');
    };
    const subscription = await bus.subscribe({ topic, group: `${topic}-readers`, handle });
    await bus.publish([toMessage('slow')]);
    await eventually(() => expect(steps).toContain('began'), { everyMs: 5 });
    await subscription.stop();
    expect(steps).toEqual(['began', 'ended']);
  });

  describe('with a consumer', () => {
    const start = (handle, checkDependencies = async () => {}) => {
      const codec = { decode: (bytes) => JSON.parse(Buffer.from(bytes).toString()) };
      const consumer = { topic: { name: topic, codec }, group: `${topic}-consumer` };
      return consume(bus, { ...consumer, handle, checkDependencies }, quiet);
    };

    test('sets aside what cannot be decoded or keeps failing, and blocks nothing', async () => {
      const handled = new Set();
      await bus.publish(['1', '{broken', '2', '13', '3'].map((value) => toMessage(value)));
      await start(async (events) => {
        if (events.includes(13)) throw new Error('unlucky\0');
        for (const event of events) handled.add(event);
      });
      const dead = await collect({ from: deadLetterTopic(topic) });
      await eventually(() => expect([...handled]).toEqual([1, 2, 3]));
      await eventually(() => expect(dead.received.map(text)).toEqual(['{broken', '13']));
      expect(dead.received[1].headers).toMatchObject({
        group: `${topic}-consumer`,
        error: 'unlucky',
      });
    });

    test.each([
      ['a service', new VamsError('unavailable', 'DOWN', 'down'), async () => {}],
      ['the database', new Error('refused'), () => Promise.reject(new Error('refused'))],
    ])('sets nothing aside while %s is down', async (_what, error, checkDependencies) => {
      let failures = 0;
      const handled = [];
      await bus.publish([toMessage('1')]);
      await start(async (events) => {
        if (failures++ < 4) throw error;
        handled.push(...events);
      }, checkDependencies);
      await eventually(() => expect(handled).toEqual([1]));
    });
  });
}
