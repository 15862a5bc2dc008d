// Works out where a PLM XML file puts its geometry, sharing no code with the reader: regular
// expressions, recursion and no checks. It reads one well-formed file.
import assert from 'node:assert/strict';

export interface Leaf {
  /** The geometry's path, with forward slashes and no leading `./`. */
  location: string;
  world: number[];
}

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function times(a, b) {
  const product = Array.from({ length: 16 }, () => 0);
  for (let column = 0; column < 4; column++) {
    for (let row = 0; row < 4; row++) {
      for (let k = 0; k < 4; k++) product[column * 4 + row] += a[k * 4 + row] * b[column * 4 + k];
    }
  }
  return product;
}

function parse(xml) {
  const elements = [];
  const open = [{ inside: [] }];
  for (const [, closing, tag, rest, text] of xml.matchAll(/<(\/?)(?:\w+:)?(\w+)([^>]*)>([^<]*)/g)) {
    if (closing) {
      open.pop();
      continue;
    }
    const element = { tag, text, inside: [], outer: open.at(-1).tag };
    for (const [, name, value] of rest.matchAll(/(\w+)="([^"]*)"/g)) {
      element[name] = value.replaceAll(/&#(\d+);/g, (_, code) => String.fromCodePoint(code));
    }
    elements.push(element);
    open.at(-1).inside.push(element);
    if (!rest.endsWith('/')) open.push(element);
  }
  return elements;
}

/**
 * Every placed geometry file. Instances win over Occurrences. With `overrides`, an Occurrence
 * inside a Part replaces the local transform of the last instance of its path.
 */
export function leavesOfXml(
  xml: string,
  { transforms = 'absolute', overrides = false } = {},
): Leaf[] {
  const elements = parse(xml);
  const byId = new Map(elements.filter(({ id }) => id).map((element) => [element.id, element]));
  const get = (reference) => byId.get(reference?.replace('#', ''));
  const list = (references) => references?.split(' ').map(get) ?? [];
  const inside = (element, tag) => element?.inside.find((each) => each.tag === tag);
  const matrixOf = (element) =>
    (inside(element, 'Transform') ?? get(element?.transformRef))?.text
      .trim()
      .split(/\s+/)
      .map(Number);

  const leaves: Leaf[] = [];
  function place(part, world) {
    const representation = inside(part, 'Representation');
    const dataSet = get(inside(get(part.revisionRef) ?? part, 'AssociatedDataSet')?.dataSetRef);
    const location =
      representation?.location ??
      inside(representation, 'CompoundRep')?.location ??
      list(dataSet?.memberRefs)[0]?.locationRef;
    if (location)
      leaves.push({ location: location.replaceAll('\\', '/').replace(/^\.\//, ''), world });
  }
  function visitInstance(instance, above, pathAbove) {
    const part = get(instance.partRef);
    const path = `${pathAbove} #${instance.id}`.trim();
    const override = overrides ? part.inside.find((each) => each.instanceRefs === path) : undefined;
    const world = times(above, matrixOf(override) ?? matrixOf(instance) ?? IDENTITY);
    place(part, world);
    for (const child of list(part.instanceRefs)) visitInstance(child, world, path);
  }
  function visitOccurrence(occurrence, above) {
    const own = matrixOf(occurrence);
    const world = !own ? above : transforms === 'absolute' ? own : times(above, own);
    place(get(occurrence.instancedRef), world);
    for (const child of list(occurrence.occurrenceRefs)) visitOccurrence(child, world);
  }

  const instances = elements.filter(({ tag }) => tag.endsWith('Instance'));
  const held = new Set(
    elements.flatMap((each) => (each.tag === 'Occurrence' ? [] : list(each.instanceRefs))),
  );
  for (const instance of instances) if (!held.has(instance)) visitInstance(instance, IDENTITY, '');
  for (const each of instances.length > 0 ? [] : elements) {
    if (each.tag === 'Occurrence' && !each.parentRef) visitOccurrence(each, IDENTITY);
  }
  return leaves;
}

/** The same geometry in the same places, in any order. */
export function expectSameLeaves(actual: Leaf[], expected: Leaf[], tolerance = 1e-6) {
  assert.equal(actual.length, expected.length, 'the number of leaves');
  const left = Map.groupBy(actual, ({ location }) => location);
  for (const { location, world } of expected) {
    const candidates = left.get(location) ?? [];
    const at = candidates.findIndex((leaf) =>
      leaf.world.every((cell, index) => Math.abs(cell - world[index]) <= tolerance),
    );
    assert.ok(at >= 0, `${location} is not at ${world.join(' ')}`);
    candidates.splice(at, 1);
  }
}
