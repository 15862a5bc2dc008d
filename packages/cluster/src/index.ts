export { openBus } from './adapters.js';
export { migrate } from './commands/migrate.js';
export { addressVariable } from './grpc/config.js';
export { type ProgramName, PROGRAMS } from './programs.js';

/** The `vams-cluster` program, for whoever starts it. */
export const CLUSTER_PROGRAM: URL = new URL('../bin/vams-cluster.js', import.meta.url);
