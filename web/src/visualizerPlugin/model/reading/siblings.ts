import { LoadingManager, type Material, type Object3D, Texture } from 'three';
import { TGALoader } from 'three/addons/loaders/TGALoader.js';
import { closestPath } from '../../core/paths.ts';
import type { ModelFile } from '../types.ts';

/** Fails to load as an image, and asks no server. */
const NOWHERE = 'data:,';

export const isEmbedded = (reference: string): boolean => /^(data|blob):/i.test(reference);

export const isElsewhere = (reference: string): boolean =>
  /^(?!file:)([a-z][a-z\d+.-]+:)?\/\//i.test(reference);

export function whyAbsent(reference: string): string {
  const why = isElsewhere(reference) ? 'on another server, and is not fetched' : 'missing';
  return `"${reference}" is ${why}`;
}

/**
 * For three.js loaders that fetch textures by themselves. Their manager leads only to files of the
 * asset, and a texture that cannot be had is left out, with a warning.
 */
export async function withTextures<Result extends { root: Object3D }>(
  { path, source, warn }: ModelFile,
  load: (manager: LoadingManager) => Result | Promise<Result>,
): Promise<Result> {
  // A loader cannot wait for an answer, so the paths are needed beforehand.
  const paths = await source.list().catch(() => []);
  const names = new Map<string, string>();
  const { promise: loaded, resolve } = Promise.withResolvers<void>();
  const manager = new LoadingManager(resolve, undefined, (url) => {
    if (url !== NOWHERE) warn(`the texture ${names.get(url) ?? 'in the file'} cannot be decoded`);
  });
  manager.addHandler(/\.tga$/i, new TGALoader(manager));
  manager.setURLModifier((reference) => {
    if (isEmbedded(reference)) return reference;
    const found = isElsewhere(reference) ? undefined : closestPath(paths, path, reference);
    if (found) names.set(source.url(found), `"${reference}"`);
    else warn(`the texture ${whyAbsent(reference)}`);
    return found ? source.url(found) : NOWHERE;
  });
  manager.itemStart(path);
  const result = await load(manager);
  manager.itemEnd(path);
  await loaded;
  result.root.traverse((object) => {
    if ('material' in object) [object.material as Material].flat().forEach(dropEmptyTextures);
  });
  return result;
}

/** They would draw black. */
function dropEmptyTextures(material: Material): void {
  for (const [slot, value] of Object.entries(material)) {
    if (value instanceof Texture && !(value.width > 0 && value.version > 0)) {
      Object.assign(material, { [slot]: null });
    }
  }
}
