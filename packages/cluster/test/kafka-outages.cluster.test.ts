import { eventually } from '#test/eventually';
import { recordingLogger, uniqueName } from '../../platform/test/support.js';
import { openBus } from './kafka-support.js';
import { startKafka, temporaryServer } from './temporary-server.js';

const UNAVAILABLE = { kind: 'unavailable' };
const PATIENT = { withinMs: 60_000 };

const kafka = await temporaryServer(startKafka);

test('loses nothing that follows a send which a frozen broker made give up', async () => {
  const topic = uniqueName('frozen');
  await using bus = openBus(kafka.settings, topic);
  const closing = openBus(kafka.settings, uniqueName('closing'));
  const [texts] = [await bus.collect(), await closing.collect()];
  await bus.send('A');
  await eventually(() => Promise.all([bus.check(), closing.check()]));
  await eventually(() => expect(texts).toEqual(['A']));

  await kafka.freeze();
  try {
    await Promise.all([
      expect(bus.send('B')).rejects.toMatchObject(UNAVAILABLE),
      expect(bus.lag()).rejects.toMatchObject(UNAVAILABLE),
      closing.close(),
    ]);
    await bus.check();
  } finally {
    await kafka.thaw();
  }
  for (const text of ['B', 'C', 'D']) await eventually(() => bus.send(text), PATIENT);

  await eventually(() => expect(texts).toContain('D'), PATIENT);
  // The send that gave up may have reached the broker too. Handlers are idempotent for that.
  expect([...new Set(texts)]).toEqual(['A', 'B', 'C', 'D']);
  expect(texts.filter((text) => text !== 'B')).toEqual(['A', 'C', 'D']);
});

test('rides out a kill, and starts while the broker is down', async () => {
  const { logger, lines } = recordingLogger();
  await using veteran = openBus(kafka.settings, uniqueName('veteran'), logger);
  const release = Promise.withResolvers();
  const texts = await veteran.collect(() => release.promise);
  await veteran.send('under way');
  await eventually(() => expect(texts).toHaveLength(1));
  lines.length = 0;

  await kafka.kill();
  release.resolve();
  await using newcomer = openBus(kafka.settings, uniqueName('newcomer'));
  const newTexts = await newcomer.collect();
  await expect(veteran.send('refused')).rejects.toMatchObject(UNAVAILABLE);
  await eventually(() => expect(newcomer.check()).rejects.toThrow('ECONNREFUSED'));
  await veteran.check();

  await kafka.start();
  for (const bus of [veteran, newcomer]) await eventually(() => bus.send('after'), PATIENT);
  await eventually(() => expect(texts).toEqual(['under way', 'after']), PATIENT);
  await eventually(() => expect(newTexts).toEqual(['after']), PATIENT);
  await newcomer.check();
  expect(lines.map(({ msg }) => msg)).toEqual([
    expect.stringMatching(/^Reading veteran.* failed/),
    expect.stringMatching(/^Reading veteran.* works again/),
  ]);
});
