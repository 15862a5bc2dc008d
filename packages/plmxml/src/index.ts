export { DEFAULT_MAX_NODES } from './build-model.js';
export type * from './model.js';
export { isXmlPath, readExport } from './read-export.js';
