import { createLogger, Settings } from '@vams/platform';
import { openBus } from '../adapters.js';
import type { DeadLetter } from '../kafka/dead-letters.js';

/** Prints a line of JSON for each letter that was found, or sent back. */
export async function deadLetters(action: 'list' | 'replay', topic?: string): Promise<void> {
  const settings = new Settings(process.env);
  const bus = openBus(settings, createLogger(settings));
  try {
    const letters = await (action === 'list'
      ? bus.listDeadLetters(topic)
      : bus.replayDeadLetters(topic));
    for (const letter of letters) console.log(JSON.stringify(toJson(letter)));
    console.error(`Dead letters ${action === 'list' ? 'found' : 'sent back'}: ${letters.length}`);
  } finally {
    await bus.close();
  }
}

function toJson({ topic, key, group, error, setAsideAt, value }: DeadLetter): object {
  return { topic, key, group, error, setAsideAt, base64: Buffer.from(value).toString('base64') };
}
