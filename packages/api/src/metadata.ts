export * from './metadata-items.js';
export * from './metadata-schemas.js';
