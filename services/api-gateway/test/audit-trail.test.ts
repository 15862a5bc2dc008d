import { metrics } from '@opentelemetry/api';
import { eventually } from '#test/eventually';
import { AuditEvents, AuditStream } from '@vams/contracts';
import { auditMessage, createLogger, Settings } from '@vams/platform';
import { AuditTrail, UNKNOWN } from '../src/access/audit-trail.js';

const settings = new Settings({ VAMS_LOG_LEVEL: 'silent', VAMS_AUDIT_BUFFER_MB: '1' });

// The bus and the meter are stand-ins.
let counted = 0;
metrics.setGlobalMeterProvider({
  getMeter: () => ({
    createCounter: () => ({ add: (amount) => (counted += amount) }),
    createObservableGauge: () => ({ addCallback() {} }),
  }),
});
afterAll(() => metrics.disable());

function startTrail() {
  const bus = {
    down: false,
    failures: 0,
    messages: [],
    events: () => bus.messages.flatMap(({ value }) => AuditEvents.decode(value).events),
    async publish(batch) {
      if (!bus.down) return void bus.messages.push(...batch);
      bus.failures++;
      throw new Error('down');
    },
  };
  return { bus, trail: new AuditTrail(bus, settings, createLogger(settings)) };
}

const action = (type, details = {}) =>
  auditMessage({ stream: AuditStream.ACTIONS, actor: UNKNOWN, type, details });

test('many events travel as one message, between the marks of a start and a stop', async () => {
  const { bus, trail } = startTrail();
  const types = Array.from({ length: 500 }, (_, count) => `type-${count}`);
  for (const type of types) trail.add(action(type));
  await trail.onApplicationShutdown();
  expect(bus.events().map(({ type }) => type)).toEqual([
    'gateway_started',
    ...types,
    'gateway_stopped',
  ]);
  expect(bus.messages).toHaveLength(2);
});

test('events wait out an outage, and those with no room are counted and make a gap', async () => {
  const { bus, trail } = startTrail();
  bus.down = true;
  // The eleventh of these takes the buffer past 1,048,576 bytes.
  const text = 'x'.repeat(100_000);
  for (let count = 0; count < 15; count++) trail.add(action(`type-${count}`, { text }));
  expect(counted).toBe(4);
  await eventually(() => expect(bus.failures).toBeGreaterThan(0));
  bus.down = false;

  await eventually(() => expect(bus.events()).toHaveLength(13));
  const [, ...events] = bus.events();
  const gap = events.pop();
  expect(events.map(({ type }) => type)).toEqual(events.map((_, count) => `type-${count}`));
  expect(gap).toMatchObject({ stream: AuditStream.ERRORS, type: 'gap' });
  expect(JSON.parse(gap.details)).toMatchObject({ lost: 4, from: expect.any(String) });
  await trail.onApplicationShutdown();
});
