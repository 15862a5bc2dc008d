import { serveTask } from '../dist/sandbox/task.js';

/** Stands in for the converters, and misbehaves as the path says. */

const kept = [];
const MB = 2 ** 20;

const WAYS = {
  fine() {},
  crash: () => process.kill(process.pid, 'SIGSEGV'),
  hang() {
    for (;;);
  },
  /** A little at a time, and none given back. */
  leak: () => kept.push(Buffer.alloc(120 * MB, 1)),
  native() {
    for (let count = 0; count < 6; count++) kept.push(Buffer.alloc(50 * MB, 1));
    WAYS.hang();
  },
  wasm() {
    kept.push(new Uint8Array(new WebAssembly.Memory({ initial: 16 * 300 }).buffer).fill(1));
    WAYS.hang();
  },
};

serveTask(async ({ path }) => {
  WAYS[path]();
  if (process.memoryUsage.rss() > 260 * MB) WAYS.hang();
  return { attributes: { pid: process.pid } };
});
