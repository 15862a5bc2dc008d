export { lockDataFolder, signingSecret } from './data-folder.js';
export { requireFreePort } from './port.js';
export { addressToShow } from './serve.js';
