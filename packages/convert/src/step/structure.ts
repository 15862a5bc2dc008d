import { refuse, show } from '../errors.js';
import type { Exchange } from './exchange.js';
import { alignment, readFrame } from './placement.js';
import { asList, asText, asToken, type Value } from './records.js';

const MAX_NODES = 1_000_000;
const MAX_DEPTH = 200;

export interface Product {
  /** The `PRODUCT` entity. */
  id: string;
  name: string;
  uses: Use[];
}

export interface Use {
  product: Product;
  /** Undefined if the file places it in a way that only Open CASCADE reads. */
  matrix?: number[];
  /** The entities that tie it to its assembly. */
  ties: string[];
}

/** The products that are part of an assembly, or are one, each with what it is made of. */
export function readStructure(file: Exchange): { products: Product[]; roots: Product[] } {
  const placements = new Map(
    file.all('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION').map((id) => {
      const [relationship, shape] = file.parameters(id);
      return [definitionOf(file, shape), asToken(relationship)];
    }),
  );
  const owners = representationOwners(file);

  const products = new Map<string, Product>();
  function productOf(definition: string): Product {
    if (!products.has(definition)) {
      const id = asToken(file.parameters(file.parameters(definition)[2])[2]);
      const [number, name] =
        file.records(id).get('PRODUCT') ??
        refuse(`an assembly uses ${definition}, which is no product`);
      products.set(definition, { id, name: asText(name) || asText(number), uses: [] });
    }
    return products.get(definition)!;
  }

  for (const id of file.all('NEXT_ASSEMBLY_USAGE_OCCURRENCE')) {
    const [parent = '', child = ''] = file.parameters(id).slice(3).map(asToken);
    const relationship = placements.get(id) ?? '';
    const matrix = readPlacement(
      file,
      relationship,
      (first, second) => owners.get(first) === parent || owners.get(second) === child,
    );
    productOf(parent).uses.push({ product: productOf(child), matrix, ties: [id, relationship] });
  }

  const all = [...products.values()];
  const used = new Set(all.flatMap(({ uses }) => uses.map(({ product }) => product)));
  const roots = all.filter((product) => !used.has(product));
  checkSize(all, roots);
  return { products: all, roots };
}

/** The product definition, or the use of one, whose shape each representation gives. */
export function representationOwners(file: Exchange): Map<string, string> {
  return new Map(
    file.all('SHAPE_DEFINITION_REPRESENTATION').map((id) => {
      const [shape, representation] = file.parameters(id);
      return [asToken(representation), definitionOf(file, shape)];
    }),
  );
}

function definitionOf(file: Exchange, shape: Value | undefined): string {
  return asToken(file.parameters(shape)[2]);
}

/** The part's representation should come first and the assembly's second, but writers differ. */
function readPlacement(
  file: Exchange,
  relationship: string,
  isReversed: (first: string, second: string) => boolean,
): number[] | undefined {
  const records = file.records(relationship);
  const [first = '', second = ''] =
    records.get('REPRESENTATION_RELATIONSHIP')?.slice(2).map(asToken) ?? [];
  const transformation = records.get('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION')?.[0];
  const frames = file.records(transformation).get('ITEM_DEFINED_TRANSFORMATION')?.slice(2) ?? [];
  const sides = [first, second].map((id) => file.parameters(id));
  const holds = (side: number, frame: number): boolean =>
    asList(sides[side]![1]).includes(frames[frame]!);
  if (!holds(0, 0) && !holds(1, 1) && holds(0, 1) && holds(1, 0)) frames.reverse();
  const [from, to] = sides.map((side, at) => readFrame(file, frames[at], side[2]));
  if (!from || !to) return undefined;
  return isReversed(first, second) ? alignment(to, from) : alignment(from, to);
}

/** Counts without expanding, since a few lines can describe billions of parts. */
function checkSize(products: Product[], roots: Product[]): void {
  const sizes = new Map<Product, { nodes: number; depth: number }>();
  const above = new Set<Product>();
  function measure(product: Product): { nodes: number; depth: number } {
    if (above.has(product)) refuse(`the assembly ${show(product.name)} contains itself`);
    const known = sizes.get(product);
    if (above.size + (known?.depth ?? 1) > MAX_DEPTH)
      refuse(`assemblies are nested more than ${MAX_DEPTH} deep`);
    if (known) return known;
    above.add(product);
    const size = { nodes: 1, depth: 1 };
    for (const use of product.uses) {
      const { nodes, depth } = measure(use.product);
      size.nodes += nodes;
      size.depth = Math.max(size.depth, depth + 1);
    }
    above.delete(product);
    sizes.set(product, size);
    return size;
  }
  products.forEach(measure);
  const total = roots.reduce((sum, root) => sum + measure(root).nodes, 0);
  if (total > MAX_NODES)
    refuse(`the assembly expands to ${total} parts, and the limit is ${MAX_NODES}`);
}
