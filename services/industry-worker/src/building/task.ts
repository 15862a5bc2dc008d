/** Runs in the sandbox: builds a plan that the worker has made. */
import { serveTask } from '../sandbox/task.js';
import { build } from './build.js';

serveTask(build);
