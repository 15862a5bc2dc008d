/** A product to write as PLM XML. A part that is used twice is the same object. */
export interface ProductPart {
  productId: string;
  revision: string;
  name: string;
  /** A path in the export, with forward slashes. */
  geometry?: string;
  attributes?: Record<string, string>;
  children: ProductUse[];
}

export interface ProductUse {
  part: ProductPart;
  /** Local and column-major. */
  matrix: number[];
  sequence?: string;
  userData?: Record<string, string>;
}

/** Turns about z, then about x, then moves. */
export function placement(x, y, z, aboutZ = 0, aboutX = 0) {
  const [cz, sz, cx, sx] = [Math.cos(aboutZ), Math.sin(aboutZ), Math.cos(aboutX), Math.sin(aboutX)];
  return [cz, cx * sz, sx * sz, 0, -sz, cx * cz, sx * cz, 0, 0, -sx, cx, 0, x, y, z, 1];
}

export const part = (productId, more = {}): ProductPart => ({
  productId,
  revision: 'A',
  name: productId,
  children: [],
  ...more,
});

export const use = (child, matrix = placement(0, 0, 0), sequence?): ProductUse => ({
  part: child,
  matrix,
  sequence,
});

/** A cart with two axles of two wheels of two bolts: 6 parts, 8 links, 20 nodes, 13 leaves. */
export function sampleProduct(extension = 'glb'): ProductPart {
  const solid = (productId, name, more = {}) =>
    part(productId, { name, geometry: `CAD files/${name}.${extension}`, ...more });
  const bolt = solid('0000000418', 'Bolt', { revision: '01', attributes: { Material: '0E68' } });
  const wheel = part('WHEEL', {
    name: 'Wheel',
    children: [
      use(solid('RIM', 'Rim'), placement(0, 0, 0.01), '10'),
      { ...use(bolt, placement(0.05, 0, 0.02, 1), '20'), userData: { Torque: '12 Nm' } },
      use(bolt, placement(-0.05, 0, 0.02, 2), '30'),
    ],
  });
  const axle = part('AXLE', {
    name: 'Axle',
    children: [
      use(wheel, placement(0, 0.4, 0, 0, 1.5), '10'),
      use(wheel, placement(0, -0.4, 0, 0.2, -1.5), '20'),
    ],
  });
  return part('CART', {
    name: 'Cart',
    children: [
      use(
        solid('FRAME', 'Frame', { attributes: { Finish: 'Grün & matt' } }),
        placement(0, 0, 0.3),
        '10',
      ),
      use(axle, placement(1, 0, 0.2, 0.3), '20'),
      use(axle, placement(-1, 0.1, 0.2, 3), '30'),
    ],
  });
}

/**
 * Exactly `parts` parts and `occurrences` links, on three levels below the root. Every part but
 * the root has a geometry file. No sub-assembly is used twice, so every shape is of that size.
 */
export function generateProduct({ parts, occurrences, seed = 1, extension = 'glb' }): ProductPart {
  let state = seed;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const all = Array.from({ length: parts }, (_, index) =>
    part(`P${String(index).padStart(7, '0')}`, {
      name: `Part ${index}`,
      geometry: index > 0 ? `CAD files/${index % 100}/part ${index}.${extension}` : undefined,
      attributes: { Material: ['Steel', 'Brass', 'Nylon'][index % 3], Mass: random().toFixed(3) },
    }),
  );
  const assemblies = Math.ceil(parts / 20);
  const fanOut = Math.ceil(Math.sqrt(assemblies));
  const add = (parent, child) => {
    const matrix = placement(random() * 4, random() * 4, random(), random() * 6, random() * 6);
    parent.children.push(use(child, matrix, String(10 * (parent.children.length + 1))));
  };
  for (let index = 1; index < assemblies; index++)
    add(all[Math.floor((index - 1) / fanOut)], all[index]);
  for (let index = 0; index <= occurrences - assemblies; index++) {
    const leaves = parts - assemblies;
    const leaf = index < leaves ? index : Math.floor(random() * leaves);
    add(all[index % assemblies], all[assemblies + leaf]);
  }
  return all[0];
}

/** Each once, the root first. */
export function partsOf(root: ProductPart): ProductPart[] {
  const found = new Set([root]);
  for (const each of found) for (const child of each.children) found.add(child.part);
  return [...found];
}

export const geometryPaths = (root: ProductPart): string[] =>
  partsOf(root).flatMap(({ geometry }) => geometry ?? []);
