import { jest } from '@jest/globals';
import { Loop } from '../src/index.js';
import { quiet } from './support.js';

beforeEach(() => jest.useFakeTimers({ now: 0 }));
afterEach(() => jest.useRealTimers());

function start(step) {
  const times = [];
  const timed = async () => step(times.push(Date.now()));
  return {
    times,
    loop: new Loop({ name: 'A test', logger: quiet, restMs: 1000, step: timed }).start(),
  };
}

test('rests only when there is no more to do', async () => {
  const { times, loop } = start((count) => count < 3);
  await jest.advanceTimersByTimeAsync(1500);
  await loop.stop();
  expect(times).toEqual([0, 0, 0, 1000]);
});

test('is woken from its rest, and does not miss a call that comes during a step', async () => {
  const { times, loop } = start((count) => {
    if (count === 2) loop.wake();
    return false;
  });
  await jest.advanceTimersByTimeAsync(10);
  loop.wake();
  await jest.advanceTimersByTimeAsync(10);
  await loop.stop();
  expect(times).toEqual([0, 10, 10]);
});

test('waits twice as long after each failure, however often it is woken', async () => {
  const { times, loop } = start(() => Promise.reject(new Error('down')));
  for (let time = 0; time < 1000; time += 50) {
    await jest.advanceTimersByTimeAsync(50);
    loop.wake();
  }
  await loop.stop();
  expect(times).toEqual([0, 100, 300, 700]);
});
