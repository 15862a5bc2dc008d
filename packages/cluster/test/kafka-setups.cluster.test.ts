import { eventually } from '#test/eventually';
import { recordingLogger } from '../../platform/test/support.js';
import { openBus } from './kafka-support.js';
import { startKafka, temporaryServer } from './temporary-server.js';

const [secure, withoutOffsets] = await Promise.all([
  temporaryServer(startKafka, { secure: true }),
  temporaryServer(startKafka, { properties: { 'offsets.topic.replication.factor': 3 } }),
]);

test.concurrent('works with SCRAM over TLS', async () => {
  await using bus = openBus(secure.settings, 'secure');
  const texts = await bus.collect();
  await eventually(() => bus.check(), { withinMs: 60_000 });
  await bus.send('hello');
  await eventually(() => expect(texts).toEqual(['hello']));
});

test.concurrent.each([
  ['a wrong password', { VAMS_KAFKA_PASSWORD: 'mistyped' }, /authentication failed/i],
  ['a certificate that it does not trust', { VAMS_KAFKA_CA_FILE: '' }, /self-signed certificate/],
])('is not ready, with the reason, given %s', async (_what, change, reason) => {
  await using bus = openBus({ ...secure.settings, ...change }, 'refused');
  await eventually(() => expect(bus.check()).rejects.toThrow(reason), { withinMs: 60_000 });
});

test.concurrent('is not ready, and says why, if there can be no offsets topic', async () => {
  const { logger, lines } = recordingLogger();
  await using bus = openBus(withoutOffsets.settings, 'orphan', logger);
  await bus.collect();
  const reason = 'offsets.topic.replication.factor';
  await eventually(() => expect(bus.check()).rejects.toThrow(reason), { withinMs: 60_000 });
  expect(lines.filter(({ msg }) => msg.includes(reason))).toHaveLength(1);
});
