export { lockDataFolder, signingSecret } from './data-folder.js';
export { requireFreePort } from './port.js';
export { readyLines } from './serve.js';
