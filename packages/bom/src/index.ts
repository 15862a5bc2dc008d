export type { Bom, BomNode, MatrixLayout } from './bom.js';
export { BomError } from './findings.js';
export { readBom, type ReadBomOptions } from './read-bom.js';
