export type * from './model.js';
export { isXmlPath, readExport } from './read-export.js';
