export { assemble, ENGINE_VERSION, MAX_NODES } from './assemble.js';
export { AssemblyError } from './errors.js';
export { matrixFault } from './tree/transform.js';
export type { AssembleOptions, Assembly, AssemblyNode, InputFile, Part } from './types.js';
