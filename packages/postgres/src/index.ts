export { freePort } from './free-port.js';
export { type EmbeddedPostgres, findPostgres, startPostgres } from './server.js';
