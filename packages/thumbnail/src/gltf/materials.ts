import type { Material as GltfMaterial, Primitive } from '@gltf-transform/core';
import type { PBRSpecularGlossiness, Sheen, Transmission } from '@gltf-transform/extensions';
import type { Material, Texture } from '../scene.js';
import type { Textures } from './textures.js';

/** Glass that is wholly clear would not be seen. */
const GLASS_OPACITY = 0.4;
/** A pane hides those behind it, except where it is as good as not there. */
const PANE_CUTOFF = 0.1;
/** Velvet is often black but for its sheen, so this much of that goes into its colour. */
const SHEEN = 0.4;

const PLAIN: Material = { color: [0.8, 0.8, 0.8], metallic: 0, roughness: 0.7 };

export async function toMaterial(primitive: Primitive, textures: Textures): Promise<Material> {
  const source = primitive.getMaterial();
  if (!source) return PLAIN;
  const old = source.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  const [red, green, blue, alpha] = old?.getDiffuseFactor() ?? source.getBaseColorFactor();
  const sheen = source.getExtension<Sheen>('KHR_materials_sheen')?.getSheenColorFactor() ?? [
    0, 0, 0,
  ];
  const texture = await textures.on(
    primitive,
    old?.getDiffuseTexture() ?? source.getBaseColorTexture(),
    old?.getDiffuseTextureInfo() ?? source.getBaseColorTextureInfo(),
  );
  const glow = source.getEmissiveTexture();
  const emissiveTexture = await textures.on(primitive, glow, source.getEmissiveTextureInfo());
  // With a map, which is not read, the factors are only its upper limits.
  const mapped = old || source.getMetallicRoughnessTexture() ? 0.5 : 1;
  return {
    color: [red + SHEEN * sheen[0], green + SHEEN * sheen[1], blue + SHEEN * sheen[2]],
    texture,
    emissive: glow && !emissiveTexture ? undefined : source.getEmissiveFactor(),
    emissiveTexture,
    metallic: source.getMetallicFactor() * mapped,
    roughness: source.getRoughnessFactor() * mapped,
    ...transparency(source, alpha, texture),
    unlit: source.getExtension('KHR_materials_unlit') !== null,
    oneSided: !source.getDoubleSided(),
  };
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
