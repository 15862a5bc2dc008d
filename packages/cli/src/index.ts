export { findServer } from './config/find-server.js';
