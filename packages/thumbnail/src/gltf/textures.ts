import { type Texture as GltfTexture, type Primitive, TextureInfo } from '@gltf-transform/core';
import type { Texture, Wrap } from '../scene.js';
import { sharp } from '../sharp.js';
import { readUvs } from './attributes.js';
import { decodeKtx2 } from './ktx2.js';

const TEXTURE_SIZE = 512;
/** After this many, textures are kept smaller: each covers little of the picture. */
const LARGE_TEXTURES = 32;

type Image = Pick<Texture, 'width' | 'height' | 'pixels'>;

/** Decodes each image of a model once, no larger than a thumbnail can show. */
export class Textures {
  readonly warnings: string[] = [];
  readonly #images = new Map<GltfTexture, Image | undefined>();

  async on(
    primitive: Primitive,
    source: GltfTexture | null,
    info: TextureInfo | null,
  ): Promise<Texture | undefined> {
    const uvs = info && readUvs(primitive, info);
    if (!source || !uvs) return undefined;
    if (!this.#images.has(source)) this.#images.set(source, await this.#read(source));
    const image = this.#images.get(source);
    return image && { ...image, uvs, wrap: [toWrap(info.getWrapS()), toWrap(info.getWrapT())] };
  }

  async #read(source: GltfTexture): Promise<Image | undefined> {
    try {
      return await decode(
        source,
        this.#images.size < LARGE_TEXTURES ? TEXTURE_SIZE : TEXTURE_SIZE / 4,
      );
    } catch {
      const name = JSON.stringify(source.getURI() || source.getName());
      this.warnings.push(`the texture ${name} is missing or cannot be read`);
      return undefined;
    }
  }
}

async function decode(texture: GltfTexture, size: number): Promise<Image> {
  const bytes = texture.getImage()!;
  const image =
    texture.getMimeType() === 'image/ktx2'
      ? await decodeKtx2(bytes, size)
      : sharp(bytes, { failOn: 'error' });
  const { data, info } = await image
    .resize(size, size, { fit: 'inside', withoutEnlargement: true })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, pixels: data };
}

function toWrap(mode: number): Wrap {
  if (mode === TextureInfo.WrapMode.CLAMP_TO_EDGE) return 'clamp';
  return mode === TextureInfo.WrapMode.MIRRORED_REPEAT ? 'mirror' : 'repeat';
}
