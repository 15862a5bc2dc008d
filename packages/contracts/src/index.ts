export * from './api.js';
export * from './codec.js';
export * from './generated/index.js';
export * from './roles.js';
export * from './services.js';
export * from './spelling.js';
export * from './topics.js';
