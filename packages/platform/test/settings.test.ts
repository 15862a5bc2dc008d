import { z } from 'zod';
import { Settings } from '../src/index.js';

test('an empty variable counts as not set', () => {
  const shape = { PORT: z.coerce.number().default(8080) };
  expect(new Settings({ PORT: '' }).read(shape)).toEqual({ PORT: 8080 });
});

test('names every bad variable with its value, unless that is a secret', () => {
  const settings = new Settings({ PORT: 'eighty', API_KEY: 'hunter2' });
  const shape = { PORT: z.coerce.number(), API_KEY: z.string().min(16), HOST: z.string() };
  const read = () => settings.read(shape);
  expect(read).toThrow(/^PORT \("eighty"\) cannot be used.*\nAPI_KEY cannot.*\nHOST must be set$/);
  expect(read).not.toThrow('hunter2');
});
