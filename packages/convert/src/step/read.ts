import { tessellate } from '../cad/tessellate.js';
import { refuse, show } from '../errors.js';
import type { Mesh, ModelNode, Vector, Warn } from '../model.js';
import { readText } from '../text.js';
import type { Source } from '../types.js';
import { Exchange } from './exchange.js';
import { asList, asText, asToken } from './records.js';
import { type Product, readStructure } from './structure.js';
import { extractUseColors } from './use-colors.js';

/**
 * occt-import-js flattens an assembly below its first level, and copies a part for each use. So the
 * assembly is read here, and taken apart: Open CASCADE sees each part once, in its own coordinates.
 */
export async function readStep({ bytes }: Source, warn: Warn): Promise<ModelNode[]> {
  const file = new Exchange(readText(bytes));
  const external = externalFiles(file);
  for (const name of external) warn(`the part in the separate file ${show(name)} is left out`);
  if (external.length > 0 && file.all('\\w*(?:FACE|SHELL|SOLID)\\w*').length === 0) {
    refuse(
      `the file holds no geometry: its parts are in separate files, such as ${show(external[0]!)}`,
    );
  }

  const { products, roots } = readStructure(file);
  const colors = extractUseColors(
    file,
    products.flatMap(({ uses }) => uses),
    warn,
  );
  if (!takeApart(file, products, findReferrers(file, warn))) {
    warn('the assembly is flattened below its first level, because of how it places its parts');
    return tessellate('step', file.toBytes(), warn);
  }
  const shapes = Map.groupBy(await tessellate('step', file.toBytes(), warn), ({ name }) => name);

  function place(product: Product, matrix?: number[], color?: Vector): ModelNode {
    const { name, uses } = product;
    const own = (shapes.get(tagOf(product)) ?? []).map((shape) => instance(shape, product, color));
    if (own.length === 0 && uses.length === 0) warn(`the part ${show(name)} has no surfaces`);
    if (own.length === 1 && uses.length === 0) return { ...own[0], matrix };
    return {
      name,
      matrix,
      children: [
        ...own,
        ...uses.map((use) => place(use.product, use.matrix, color ?? colors.get(use))),
      ],
    };
  }

  const tags = new Set(products.map(tagOf));
  const loose = [...shapes].flatMap(([name, nodes]) => (tags.has(name ?? '') ? [] : nodes));
  return [...roots.map((root) => place(root)), ...loose];
}

/** Names need not be unique, so each product goes through Open CASCADE under a tag. */
const tagOf = ({ id }: Product): string => `vams-product-${id.slice(1)}`;

function instance(
  { name, mesh, children }: ModelNode,
  product: Product,
  color?: Vector,
): ModelNode {
  if (mesh?.name === tagOf(product)) mesh.name = product.name;
  return {
    name: name === tagOf(product) ? product.name : name,
    mesh: mesh && color ? painted(mesh, color) : mesh,
    children: children?.map((child) => instance(child, product, color)),
  };
}

function painted({ name, primitives }: Mesh, color: Vector): Mesh {
  return { name, primitives: primitives.map((each) => ({ ...each, material: { color } })) };
}

/** Removes what ties parts to assemblies, unless more than their placements would be lost. */
function takeApart(file: Exchange, products: Product[], referrers: Map<string, string[]>): boolean {
  const uses = products.flatMap((product) => product.uses);
  if (uses.some(({ matrix }) => !matrix) || new Set(products.map(tagOf)).size < products.length)
    return false;
  const removed = new Set(uses.flatMap(({ ties }) => ties));
  for (const id of removed) for (const referrer of referrers.get(id) ?? []) removed.add(referrer);
  if (removed.values().some((id) => file.entities.get(id)!.includes('STYLED_ITEM'))) return false;

  for (const product of products) {
    const contexts = asList(file.parameters(product.id)[3]).map(asToken);
    file.entities.set(
      product.id,
      `PRODUCT('${tagOf(product)}','${tagOf(product)}','',(${contexts.join()}))`,
    );
  }
  for (const id of removed) file.entities.delete(id);
  return true;
}

/** Which entities refer to each. Points, edges and the like never refer to an assembly. */
function findReferrers(file: Exchange, warn: Warn): Map<string, string[]> {
  const referrers = new Map<string, string[]>();
  for (const [id, body] of file.entities) {
    const isGeometry =
      /^(AXIS|B_SPLINE|EDGE|ORIENTED|VERTEX|VECTOR|LINE|FACE|ADVANCED_FACE|PCURVE)/.test(body);
    for (const target of file.references(id)) {
      if (!file.entities.has(target))
        warn(`${id} refers to ${target}, which is missing, so the model may be incomplete`);
      else if (isGeometry) continue;
      else if (referrers.has(target)) referrers.get(target)!.push(id);
      else referrers.set(target, [id]);
    }
  }
  return referrers;
}

function externalFiles(file: Exchange): string[] {
  const documents = [
    ...file.all('DOCUMENT_FILE'),
    ...file.all('APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT'),
    ...file.all('DOCUMENT'),
  ];
  const names = documents.flatMap((id) => file.parameters(id).slice(0, 2).map(asText));
  return [...new Set(names.filter((name) => /\.(stp|step|jt)$/i.test(name)))];
}
