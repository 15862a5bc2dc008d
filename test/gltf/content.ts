import { createHash } from 'node:crypto';
import { descendants } from './read.js';

/**
 * Everything that the nodes below a scene or node carry, as plain data without indices: meshes,
 * materials, textures, skins, cameras, extensions, extras and the channels that animate them.
 * Two copies of a part give equal data, in whichever file and place they are.
 */
export function contentBelow(document, parent) {
  const nodes = descendants(parent);
  const graph = document.getGraph();
  const described = new Map(nodes.map((node, index) => [node, `node ${index}`]));

  const describeLinks = (property) => ({
    kind: property.propertyType,
    ...plainAttributes(property),
    links: graph.listChildEdges(property).flatMap((edge) => {
      const child = edge.getChild();
      if (child.propertyType === 'Buffer') return [];
      if (!described.has(child)) described.set(child, describeLinks(child));
      return [[edge.getName(), edge.getAttributes().key, described.get(child)]];
    }),
  });

  const animations = document
    .getRoot()
    .listAnimations()
    .map((animation) => ({
      name: animation.getName(),
      channels: animation
        .listChannels()
        .filter((channel) => nodes.includes(channel.getTargetNode()))
        .map(describeLinks),
    }))
    .filter(({ channels }) => channels.length > 0);
  return { nodes: nodes.map(describeLinks), animations };
}

function plainAttributes(property) {
  const isPlain = (value) =>
    typeof value !== 'object' || Array.isArray(value) || ArrayBuffer.isView(value);
  // glTF-Transform keeps every value in `get`, under the keys that `getDefaults` lists.
  const entries = Object.keys(property.getDefaults())
    .filter((key) => key !== 'uri')
    .map((key) => [key, property.get(key)])
    .filter(([key, value]) => key === 'extras' || isPlain(value))
    .map(([key, value]) => [key, comparable(value)]);
  return Object.fromEntries(entries);
}

function comparable(value) {
  if (ArrayBuffer.isView(value)) return createHash('sha256').update(value).digest('hex');
  if (Array.isArray(value)) return value.map(comparable);
  return Object.is(value, -0) ? 0 : value;
}
