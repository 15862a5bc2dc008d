export { assemble } from './assemble.js';
export { AssemblyError } from './errors.js';
export type { AssembleOptions, Assembly, AssemblyNode, InputFile, Part } from './types.js';
