import { PLAIN_COLOR, type Primitive, type Texture, type Vector } from '../model.js';
import type { Binary } from './binary.js';

const CLAMP_TO_EDGE = 33071;
const WHITE: Vector = [1, 1, 1];

/** Holds each definition once. */
class Table {
  readonly items: object[] = [];
  readonly #indices = new Map<string, number>();

  add(item: object): number {
    const key = JSON.stringify(item);
    if (!this.#indices.has(key)) this.#indices.set(key, this.items.push(item) - 1);
    return this.#indices.get(key)!;
  }
}

export class Materials {
  readonly #binary: Binary;
  readonly #views = new Map<Uint8Array, number>();
  readonly #materials = new Table();
  readonly #textures = new Table();
  readonly #samplers = new Table();
  readonly #images = new Table();

  constructor(binary: Binary) {
    this.#binary = binary;
  }

  /** Every primitive gets one, because glTF's default is a rough metal that draws nearly black. */
  add({ material = {}, uvs, colors }: Primitive): number {
    const { name, opacity = 1, metallic = 0, roughness = 0.6, emissive } = material;
    const textures = (uvs && material.textures) ?? {};
    // glTF multiplies these, whereas vertex colours are meant in place of the material's.
    const color = colors ? WHITE : (material.color ?? (textures.color ? WHITE : PLAIN_COLOR));
    return this.#materials.add({
      name,
      pbrMetallicRoughness: {
        baseColorFactor: [...color, opacity],
        baseColorTexture: this.#texture(textures.color),
        metallicFactor: metallic,
        roughnessFactor: roughness,
      },
      normalTexture: this.#texture(textures.normal),
      emissiveTexture: this.#texture(textures.emissive),
      emissiveFactor: emissive ?? (textures.emissive && WHITE),
      alphaMode: opacity < 1 || material.translucent ? 'BLEND' : undefined,
      // Scans and CAD surfaces are open, and none of the formats says which are not.
      doubleSided: true,
    });
  }

  lists(): Record<string, object[]> {
    return {
      materials: this.#materials.items,
      textures: this.#textures.items,
      samplers: this.#samplers.items,
      images: this.#images.items,
    };
  }

  #texture(texture: Texture | undefined): object | undefined {
    if (!texture) return undefined;
    const { bytes, mimeType, clamp } = texture;
    if (!this.#views.has(bytes)) this.#views.set(bytes, this.#binary.view(bytes));
    const source = this.#images.add({ bufferView: this.#views.get(bytes), mimeType });
    const sampler = clamp
      ? this.#samplers.add({ wrapS: CLAMP_TO_EDGE, wrapT: CLAMP_TO_EDGE })
      : undefined;
    return { index: this.#textures.add({ source, sampler }) };
  }
}
