export { freePort } from './free-port.js';
export { type EmbeddedPostgres, startPostgres } from './server.js';
