import { ConversionError, show } from '../errors.js';
import type { Material, Texture, Warn } from '../model.js';
import { readText } from '../text.js';
import type { Source } from '../types.js';
import { imageType } from './image.js';
import { type Definition, parseMtl, type TextureMap } from './mtl.js';
import { type Sibling, Siblings } from './siblings.js';

export interface Appearance {
  material?: Material;
  /** How the colour texture is laid over the texture coordinates. */
  layout?: Pick<TextureMap, 'scale' | 'offset'>;
}

const SLOTS = new Map<string, keyof NonNullable<Material['textures']>>([
  ['map_kd', 'color'],
  ['map_ke', 'emissive'],
  ['norm', 'normal'],
]);

/** The materials of an OBJ file. Whatever is wrong with them costs looks only, so it is a warning. */
export class Library {
  readonly #path: string;
  readonly #siblings: Siblings;
  readonly #warn: Warn;
  readonly #definitions = new Map<string, Definition & { path: string }>();
  readonly #appearances = new Map<string, Appearance>();
  #incomplete = false;

  constructor(source: Source, warn: Warn) {
    this.#path = source.path;
    this.#siblings = new Siblings(source);
    this.#warn = warn;
  }

  /** What follows `mtllib` is one name with spaces in it, or several names. */
  async load(names: string): Promise<void> {
    const whole = await this.#siblings.find(names, this.#path);
    if (whole) return this.#define(names, whole);
    for (const name of names.split(/(?<=\.mtl"?)\s+/i)) {
      const file = await this.#siblings.find(name, this.#path);
      if (file) this.#define(name, file);
      else this.#miss(`the material library ${show(name)} is missing`);
    }
  }

  async appearance(name: string): Promise<Appearance> {
    if (!this.#appearances.has(name)) this.#appearances.set(name, await this.#resolve(name));
    return this.#appearances.get(name)!;
  }

  #define(name: string, { path, bytes }: Sibling): void {
    try {
      for (const [key, definition] of parseMtl(readText(bytes))) {
        if (!this.#definitions.has(key)) this.#definitions.set(key, { ...definition, path });
      }
    } catch (error) {
      if (!(error instanceof ConversionError)) throw error;
      this.#miss(`the material library ${show(name)} is left out: ${error.message}`);
    }
  }

  #miss(warning: string): void {
    this.#incomplete = true;
    this.#warn(warning);
  }

  async #resolve(name: string): Promise<Appearance> {
    // Blender writes the second for a face with no material.
    if (name === '' || name === '(null)') return {};
    const definition = this.#definitions.get(name);
    if (!definition) {
      if (!this.#incomplete) this.#warn(`the material ${show(name)} is not defined`);
      return { material: { name } };
    }
    const { maps, path } = definition;
    const layout = maps.get('map_kd');
    const textures: Material['textures'] = {};
    const material = { ...definition.material, textures };
    for (const [keyword, map] of maps) {
      const slot = SLOTS.get(keyword);
      if (slot) textures[slot] = await this.#texture(map, path);
      else if (map.file !== layout?.file)
        this.#warn(`the ${keyword} texture ${show(map.file)} is left out`);
      else if (keyword === 'map_d') material.translucent = true;
    }
    // Maya writes black where a texture takes the place of a colour.
    if (layout && !material.color?.some(Boolean)) material.color = undefined;
    if (maps.has('map_ke') && !(textures.emissive && material.emissive?.some(Boolean)))
      material.emissive = undefined;
    return { material, layout };
  }

  async #texture({ file, clamp }: TextureMap, from: string): Promise<Texture | undefined> {
    const found =
      (await this.#siblings.find(file, from)) ?? (await this.#siblings.find(file, this.#path));
    const mimeType = found && imageType(found.bytes);
    if (found && mimeType) return { bytes: found.bytes, mimeType, clamp };
    this.#warn(
      `the texture ${show(file)} is ${found ? 'left out: it is not a whole PNG or JPEG image' : 'missing'}`,
    );
    return undefined;
  }
}
