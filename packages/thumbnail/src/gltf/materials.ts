import {
  type Material as GltfMaterial,
  type Texture as GltfTexture,
  TextureInfo,
} from '@gltf-transform/core';
import type { PBRSpecularGlossiness, Transmission } from '@gltf-transform/extensions';
import type { Material, Texture, Wrap } from '../scene.js';
import { sharp } from '../sharp.js';
import { decodeKtx2 } from './ktx2.js';

const TEXTURE_SIZE = 512;
/** After this many, textures are kept smaller: each covers little of the picture. */
const LARGE_TEXTURES = 32;
/** Glass that is wholly clear would not be seen. */
const GLASS_OPACITY = 0.4;
/** A pane hides those behind it, except where it is as good as not there. */
const PANE_CUTOFF = 0.1;

const PLAIN: Material = { color: [0.8, 0.8, 0.8], metallic: 0, roughness: 0.7 };

interface Look {
  material: Material;
  /** Says which coordinates its textures use. */
  mapping?: TextureInfo;
}

type Image = Omit<Texture, 'wrap'>;

/** Turns glTF's materials into the renderer's, decoding each image once. */
export class Materials {
  readonly warnings: string[] = [];
  readonly #images = new Map<GltfTexture, Image | undefined>();

  async of(source: GltfMaterial | null): Promise<Look> {
    if (!source) return { material: PLAIN };
    const old = source.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
    const [red, green, blue, alpha] = old?.getDiffuseFactor() ?? source.getBaseColorFactor();
    const info = old?.getDiffuseTextureInfo() ?? source.getBaseColorTextureInfo();
    const texture = await this.#texture(
      old?.getDiffuseTexture() ?? source.getBaseColorTexture(),
      info,
    );
    const glow = source.getEmissiveTexture();
    const emissiveTexture = await this.#texture(glow, source.getEmissiveTextureInfo());
    // With a map, which is not read, the factors are only its upper limits.
    const mapped = old || source.getMetallicRoughnessTexture() ? 0.5 : 1;
    const material: Material = {
      color: [red, green, blue],
      texture,
      emissive: glow && !emissiveTexture ? undefined : source.getEmissiveFactor(),
      emissiveTexture,
      metallic: source.getMetallicFactor() * mapped,
      roughness: source.getRoughnessFactor() * mapped,
      ...transparency(source, alpha, texture),
      unlit: source.getExtension('KHR_materials_unlit') !== null,
      oneSided: !source.getDoubleSided(),
    };
    return { material, mapping: info ?? source.getEmissiveTextureInfo() ?? undefined };
  }

  async #texture(
    source: GltfTexture | null,
    info: TextureInfo | null,
  ): Promise<Texture | undefined> {
    if (!source || !info) return undefined;
    if (!this.#images.has(source)) {
      const size = this.#images.size < LARGE_TEXTURES ? TEXTURE_SIZE : TEXTURE_SIZE / 4;
      const image = await decode(source, size).catch(() => {
        const name = JSON.stringify(source.getURI() || source.getName());
        this.warnings.push(`the texture ${name} is missing or cannot be read`);
        return undefined;
      });
      this.#images.set(source, image);
    }
    const image = this.#images.get(source);
    return image && { ...image, wrap: [toWrap(info.getWrapS()), toWrap(info.getWrapT())] };
  }
}

function transparency(
  source: GltfMaterial,
  alpha: number,
  texture?: Texture,
): Pick<Material, 'opacity' | 'cutoff'> {
  const clear = source
    .getExtension<Transmission>('KHR_materials_transmission')
    ?.getTransmissionFactor();
  if (clear) return { opacity: 1 - clear * (1 - GLASS_OPACITY) };
  const mode = source.getAlphaMode();
  if (mode === 'MASK') return { cutoff: source.getAlphaCutoff() / alpha };
  return mode === 'BLEND' && (alpha < 1 || texture) ? { opacity: alpha, cutoff: PANE_CUTOFF } : {};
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
