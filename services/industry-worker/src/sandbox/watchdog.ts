import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';

/** A thread of the sandboxed process. It keeps watch while a converter blocks the main one. */

const LOOK_MS = 25;

const { maxBytes, parent } = workerData as { maxBytes: number; parent: number };

setInterval(() => {
  if (process.memoryUsage.rss() > maxBytes) writeSync(2, 'process out of memory\n');
  else if (process.ppid === parent) return;
  process.kill(process.pid, 'SIGKILL');
}, LOOK_MS);
