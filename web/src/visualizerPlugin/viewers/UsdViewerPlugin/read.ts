import { type Layer, USDComposer } from 'three/addons/loaders/usd/USDComposer.js';
import { closestPath } from '../../core/paths.ts';
import { isElsewhere, whyAbsent, withTextures } from '../../model/reading/siblings.ts';
import { restoreUpAxis } from '../../model/reading/upAxis.ts';
import { isZip, unzip } from '../../model/reading/zip.ts';
import type { Model, ModelFile } from '../../model/types.ts';
import { parseLayer, referencesOf, subLayersOf, underlay } from './layers.ts';
import { tgaToPng } from './tga.ts';

/** Layers that name one another would otherwise never end. */
const DEEPEST = 16;
const DEFAULT_METRES_PER_UNIT = 0.01;

/** Composes a stage from a package, or from a layer and the files of the asset that it names. */
export async function readUsd(file: ModelFile): Promise<Model> {
  const { path, source, signal, warn } = file;
  const packed = isZip(file.bytes) ? unzip(file.bytes, /[^/]$/) : undefined;
  const [first = ''] = Object.keys(packed ?? {});
  const assets: Record<string, Layer | Uint8Array> = { ...packed };
  for (const [name, bytes] of Object.entries(packed ?? {})) {
    if (/\.tga$/i.test(name)) assets[name] = await tgaToPng(bytes).catch(() => bytes);
  }

  async function open(reference: string): Promise<Uint8Array | undefined> {
    if (isElsewhere(reference)) return undefined;
    if (packed) {
      const entries = Object.keys(packed).map((name) => `/${name}`);
      return packed[closestPath(entries, `/${first}`, reference)?.slice(1) ?? ''];
    }
    const found = await source.locate(path, reference);
    return found ? source.read(found, { signal }) : undefined;
  }

  /** Files are kept under the names by which the composer will ask for them. */
  async function load(folder: string, reference: string, depth: number): Promise<Layer | void> {
    if (depth > DEEPEST)
      throw new Error(`its layers name one another in a ring, at "${reference}"`);
    const name = isElsewhere(reference) ? reference : `${folder}/${reference.replace(/^\.\//, '')}`;
    if (name in assets) return assets[name] as Layer;
    const bytes = await open(name);
    if (!bytes) return warn(`the layer ${whyAbsent(reference)}`);
    return (assets[name] = await gather(bytes, name.replace(/\/[^/]*$/, ''), depth + 1));
  }

  async function gather(bytes: Uint8Array, folder: string, depth: number): Promise<Layer> {
    const layer = parseLayer(bytes);
    for (const reference of subLayersOf(layer)) {
      const weaker = await load(folder, reference, depth);
      if (weaker) underlay(layer, weaker);
    }
    for (const reference of new Set(referencesOf(layer))) await load(folder, reference, depth);
    return layer;
  }

  const layer = await gather(packed?.[first] ?? file.bytes, '.', 0);
  return withTextures(file, (manager) => {
    const root = new USDComposer(manager).compose(layer, assets, {}, '.');
    const { metersPerUnit = DEFAULT_METRES_PER_UNIT } = layer.specsByPath['/']?.fields ?? {};
    root.scale.setScalar(Number(metersPerUnit));
    return { root, animations: root.animations, up: restoreUpAxis(root), inMetres: true };
  });
}
