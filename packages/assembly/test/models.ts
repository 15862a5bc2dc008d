import { boxModel } from '#test/gltf/build';
import { textured } from './support.js';

/** Adds a clip whose channels each move a target from zero to `end`, in one second. */
export function animate(model, name, targets) {
  const input = model.accessor('SCALAR', Float32Array.of(0, 1));
  const samplers = targets.map(([, end]) => ({
    input,
    output: model.accessor(
      end.length > 1 ? `VEC${end.length}` : 'SCALAR',
      Float32Array.of(...end.map(() => 0), ...end),
    ),
  }));
  const channels = targets.map(([target], sampler) => ({ sampler, target }));
  model.add('animations', { name, samplers, channels });
  return model;
}

export const pointer = (path) => ({
  path: 'pointer',
  extensions: { KHR_animation_pointer: { pointer: path } },
});

/** Binds the box wholly to one new joint, which the clip `rise` lifts by 5. Gives the joint. */
export function rig(model) {
  Object.assign(model.json.meshes[0].primitives[0].attributes, {
    JOINTS_0: model.accessor('VEC4', new Uint8Array(32)),
    WEIGHTS_0: model.accessor(
      'VEC4',
      Float32Array.from({ length: 32 }, (_, at) => Number(at % 4 === 0)),
    ),
  });
  const node = model.add('nodes', { name: 'joint' });
  model.json.nodes[0].skin = model.add('skins', { joints: [node], skeleton: node });
  animate(model, 'rise', [[{ node, path: 'translation' }, [0, 5, 0]]]);
  return node;
}

/** Gives the box a material for each variant, named `<prefix> <variant>`. */
export function withVariants(model, prefix, names) {
  const mappings = names.map((name, variant) => ({
    variants: [variant],
    material: model.add('materials', { name: `${prefix} ${name}` }),
  }));
  model.json.meshes[0].primitives[0].extensions = { KHR_materials_variants: { mappings } };
  (model.json.extensions ??= {}).KHR_materials_variants = {
    variants: names.map((name) => ({ name })),
  };
  return model.uses('KHR_materials_variants');
}

/** A valid model with an entry in each of glTF's lists. Its `name` marks what it owns. */
export function richModel(name = 'rich') {
  const model = withVariants(textured(boxModel()), name, ['red']);
  const { json } = model.uses(
    'KHR_lights_punctual',
    'KHR_xmp_json_ld',
    'KHR_animation_pointer',
    'KHR_node_visibility',
  );
  json.extensions.KHR_lights_punctual = { lights: [{ name, type: 'point' }] };
  json.extensions.KHR_xmp_json_ld = {
    packets: [{ '@context': { dc: 'urn:dc' }, 'dc:title': name }],
  };
  json.asset.extensions = { KHR_xmp_json_ld: { packet: 0 } };
  json.materials[0].name = name;
  json.textures[0].sampler = model.add('samplers', { name, wrapS: 33071 });
  const lamp = model.add('nodes', {
    name: `${name} lamp`,
    camera: model.add('cameras', { name, type: 'perspective', perspective: { yfov: 1, znear: 1 } }),
    children: [rig(model)],
    extensions: { KHR_lights_punctual: { light: 0 }, KHR_node_visibility: { visible: true } },
  });
  json.scenes[0].nodes.push(lamp);
  return animate(model, 'glow', [
    [pointer(`/nodes/${lamp}/scale`), [2, 2, 2]],
    [pointer('/materials/0/emissiveFactor'), [1, 1, 1]],
    [pointer('/extensions/KHR_lights_punctual/lights/0/intensity'), [9]],
    [pointer('/cameras/0/perspective/yfov'), [2]],
  ]);
}
