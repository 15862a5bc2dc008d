export { readGltf } from './read.js';
export type { GltfSource } from './source.js';
export { validateGltf } from './validate.js';
