export { describeApi } from './gateway-module.js';
export { type Address, readAddress } from './http/address.js';
export { startGateway } from './http/server.js';
export { RELEASE } from './release.js';
