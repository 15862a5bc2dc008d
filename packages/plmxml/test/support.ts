import { times } from '#test/plmxml/judge.ts';
import { geometryPaths, placement } from '#test/plmxml/product.ts';
import { writePlmXml } from '#test/plmxml/write.ts';
import { readExport } from '../src/index.js';

/** @param files Content by path. */
export function read(files, options = {}, chunkSize = 4093) {
  async function* open(path) {
    const bytes = Buffer.from(files[path]);
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  return readExport({ paths: Object.keys(files), open }, options);
}

export const empty = (paths) => Object.fromEntries(paths.map((path) => [path, '']));

export const exportOf = (product, shape, options = {}) => ({
  'a.xml': writePlmXml(product, shape, options),
  ...empty(geometryPaths(product)),
});

/** Each line given is that line of the file, counted from 2. */
export const xml = (...lines) =>
  ['<PLMXML xmlns="http://www.plmxml.org/Schemas/PLMXMLSchema">', ...lines, '</PLMXML>'].join('\n');

/** A product and its revision, whose id is the product ID. */
export const revision = (id, content = '') =>
  `<Product id="m${id}" productId="${id}"/>` +
  `<ProductRevision id="${id}" revision="A" masterRef="#m${id}">${content}</ProductRevision>`;

export const transform = (matrix) => `<Transform>${matrix.join(' ')}</Transform>`;
export const shift = (x) => transform(placement(x, 0, 0));

export const occurrence = (id, part, parent = '', content = '') =>
  `<Occurrence id="${id}" instancedRef="#${part}" parentRef="${parent}">${content}</Occurrence>`;

export const messages = (findings) => findings.map(({ message }) => message);
export const codes = (findings) => findings.map(({ code }) => code);
export const names = (parts) => parts.map(({ assetName }) => assetName);
export const outline = ({ links }) =>
  links.map(({ parent, child, alias }) => `${parent} ${child} ${alias}`);

export function leavesOf({ parts, links, topLevel }) {
  const visit = (name, world) => [
    ...(parts.find(({ assetName }) => assetName === name).geometry?.files ?? []).map(
      (location) => ({ location, world }),
    ),
    ...links
      .filter(({ parent }) => parent === name)
      .flatMap(({ child, matrix }) => visit(child, matrix ? times(world, matrix) : world)),
  ];
  return topLevel.flatMap(({ assetName }) => visit(assetName, placement(0, 0, 0)));
}
