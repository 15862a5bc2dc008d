import { Settings } from '@vams/platform';
import { quiet } from '../../platform/test/support.js';
import { KafkaBus } from '../src/kafka/kafka-bus.js';

/** A bus for `await using`, with short ways to send and to collect text on one topic. */
export function openBus(settings, topic, logger = quiet) {
  const bus = new KafkaBus(new Settings(settings), [topic], logger);
  return Object.assign(bus, {
    [Symbol.asyncDispose]: () => bus.close(),
    send: (...texts) =>
      bus.publish(
        texts.map((text) => ({ topic, key: 'k', value: Buffer.from(text), headers: {} })),
      ),
    async collect(then = async () => {}) {
      const texts = [];
      const handle = async (batch) => {
        texts.push(...batch.map(({ value }) => String(value)));
        await then();
      };
      await bus.subscribe({ topic, group: `${topic}-readers`, handle });
      return texts;
    },
  });
}
