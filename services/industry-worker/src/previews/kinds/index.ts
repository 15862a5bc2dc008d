import { posix } from 'node:path';
import type { Kind } from './kind.js';

/** The first that claims a file gets it. Only the sandbox loads them. */
export const KINDS: { extensions: string[]; load(): Promise<Kind> }[] = [
  {
    extensions: ['.png', '.jpg', '.jpeg', '.gif', '.webp', '.avif', '.tif', '.tiff', '.svg'],
    load: () => import('./image.js'),
  },
  { extensions: ['.pdf'], load: () => import('./pdf.js') },
  { extensions: ['.glb', '.gltf'], load: () => import('./gltf.js') },
  { extensions: ['.las', '.laz', '.e57', '.ply'], load: () => import('./point-cloud.js') },
  {
    extensions: ['.obj', '.stl', '.ply', '.step', '.stp', '.iges', '.igs', '.brep'],
    load: () => import('./mesh.js'),
  },
];

export function extensionOf(path: string): string {
  return posix.extname(path).toLowerCase();
}

export function kindsOf(path: string): typeof KINDS {
  const extension = extensionOf(path);
  return KINDS.filter(({ extensions }) => extensions.includes(extension));
}
