/** What the engine knows of glTF and its extensions: the lists, and where indices into them live. */

/** The path of each list from the root. A list comes after those that its entries point into. */
export const LISTS = {
  packets: 'extensions/KHR_xmp_json_ld/packets',
  variants: 'extensions/KHR_materials_variants/variants',
  lights: 'extensions/KHR_lights_punctual/lights',
  lightProfiles: 'extensions/EXT_lights_ies/lights',
  buffers: 'buffers',
  bufferViews: 'bufferViews',
  accessors: 'accessors',
  images: 'images',
  samplers: 'samplers',
  textures: 'textures',
  materials: 'materials',
  meshes: 'meshes',
  cameras: 'cameras',
  nodes: 'nodes',
  skins: 'skins',
  animations: 'animations',
} as const;

export type List = keyof typeof LISTS;

export const LIST_NAMES = Object.keys(LISTS) as List[];

export function perList<T>(make: (list: List) => T): Record<List, T> {
  // A copy has all its keys at once, and so need not grow.
  const record = { ...LISTS } as Record<List, T>;
  for (const list of LIST_NAMES) record[list] = make(list);
  return record;
}

/** Lists whose entries each stand for a whole file, held in a `uri` or a `bufferView`. */
export const FILE_LISTS = ['images', 'lightProfiles'] as const;

type References = Record<string, List>;

const below = (path: string, references: References): References =>
  Object.fromEntries(Object.entries(references).map(([key, list]) => [`${path}/${key}`, list]));

export const ON_ANY_ENTRY: References = { 'extensions/KHR_xmp_json_ld/packet': 'packets' };

const ON_PRIMITIVE: References = {
  ...ON_ANY_ENTRY,
  'attributes/*': 'accessors',
  indices: 'accessors',
  material: 'materials',
  'targets/[]/*': 'accessors',
  ...below('extensions', {
    'KHR_draco_mesh_compression/bufferView': 'bufferViews',
    'KHR_materials_variants/mappings/[]/material': 'materials',
    'KHR_materials_variants/mappings/[]/variants/[]': 'variants',
    'CESIUM_primitive_outline/indices': 'accessors',
    ...below('EXT_mesh_primitive_edge_visibility', {
      visibility: 'accessors',
      silhouetteNormals: 'accessors',
      material: 'materials',
      'lineStrings/[]/indices': 'accessors',
      'lineStrings/[]/material': 'materials',
    }),
  }),
};

/**
 * For the entries of each list: the path of an index, and the list it points into. `[]` is every
 * item of an array, `*` every key, and `*Texture` every key that ends so. Indices that locate
 * bytes (a view's buffer, a file's view) are not renumbered but replaced, and so are not here.
 */
export const REFERENCES: Partial<Record<List, References>> = {
  accessors: {
    bufferView: 'bufferViews',
    'sparse/indices/bufferView': 'bufferViews',
    'sparse/values/bufferView': 'bufferViews',
  },
  textures: { source: 'images', sampler: 'samplers', 'extensions/*/source': 'images' },
  materials: {
    '*Texture/index': 'textures',
    'pbrMetallicRoughness/*Texture/index': 'textures',
    'extensions/*/*Texture/index': 'textures',
    'extensions/MSFT_lod/ids/[]': 'materials',
  },
  meshes: {
    ...below('primitives/[]', ON_PRIMITIVE),
    ...below('extensions/EXT_mesh_manifold', {
      ...below('manifoldPrimitive', ON_PRIMITIVE),
      mergeIndices: 'accessors',
      mergeValues: 'accessors',
    }),
    'extensions/EXT_mesh_primitive_restart/primitiveGroups/[]/indices': 'accessors',
  },
  nodes: {
    'children/[]': 'nodes',
    mesh: 'meshes',
    camera: 'cameras',
    skin: 'skins',
    ...below('extensions', {
      'KHR_lights_punctual/light': 'lights',
      'EXT_lights_ies/light': 'lightProfiles',
      'EXT_mesh_gpu_instancing/attributes/*': 'accessors',
      'MSFT_lod/ids/[]': 'nodes',
    }),
  },
  skins: { inverseBindMatrices: 'accessors', skeleton: 'nodes', 'joints/[]': 'nodes' },
  animations: {
    'channels/[]/target/node': 'nodes',
    'samplers/[]/input': 'accessors',
    'samplers/[]/output': 'accessors',
  },
};

export const MESHOPT_EXTENSIONS = ['EXT_meshopt_compression', 'KHR_meshopt_compression'];

/** Declared by a file as a whole, and found on no object. */
export const QUANTIZATION = 'KHR_mesh_quantization';

/** Extensions in which every index is accounted for above. */
export const KNOWN_EXTENSIONS = new Set([
  ...MESHOPT_EXTENSIONS,
  QUANTIZATION,
  'ADOBE_materials_clearcoat_specular',
  'ADOBE_materials_clearcoat_tint',
  'ADOBE_materials_thin_transparency',
  'CESIUM_primitive_outline',
  'EXT_lights_ies',
  'EXT_mesh_gpu_instancing',
  'EXT_mesh_manifold',
  'EXT_mesh_primitive_edge_visibility',
  'EXT_mesh_primitive_restart',
  'EXT_texture_astc',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_animation_pointer',
  'KHR_draco_mesh_compression',
  'KHR_gaussian_splatting',
  'KHR_lights_punctual',
  'KHR_materials_anisotropy',
  'KHR_materials_clearcoat',
  'KHR_materials_diffuse_transmission',
  'KHR_materials_dispersion',
  'KHR_materials_emissive_strength',
  'KHR_materials_ior',
  'KHR_materials_iridescence',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_sheen',
  'KHR_materials_specular',
  'KHR_materials_transmission',
  'KHR_materials_unlit',
  'KHR_materials_variants',
  'KHR_materials_volume',
  'KHR_node_hoverability',
  'KHR_node_selectability',
  'KHR_node_visibility',
  'KHR_texture_basisu',
  'KHR_texture_transform',
  'KHR_xmp_json_ld',
  'MSFT_lod',
  'MSFT_packing_normalRoughnessMetallic',
  'MSFT_packing_occlusionRoughnessMetallic',
  'MSFT_texture_dds',
]);
