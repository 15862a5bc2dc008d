import type { Context } from '../context.js';
import type { Owner } from '../findings.js';
import type { Matrix } from '../matrix.js';
import type { Item } from '../parts/items.js';
import type { Element } from '../xml/element.js';

export interface Occurrence {
  at: Element;
  /** Undefined if its reference leads nowhere. */
  item?: Item;
  /** As written. Null if it cannot be read. */
  transform?: Matrix | null;
  parent?: Occurrence;
  children: Occurrence[];
  /** Its parent, or one of its children, could not be found. */
  orphan?: boolean;
  incomplete?: boolean;
}

export interface Occurrences {
  /** Parents before their children. */
  tree: Occurrence[];
  /** Those that only say something about one path through an instance graph. */
  overrides: Element[];
}

/** Joins occurrences by `parentRef`, else by `occurrenceRefs`, else by nesting. */
export function joinOccurrences(context: Context): Occurrences {
  const { elements, references, report } = context;
  const all = new Map<Element | undefined, Occurrence>();
  for (const at of elements) if (at.kind === 'occurrence') all.set(at, { at, children: [] });

  for (const each of all.values()) {
    each.parent = all.get(references.one(each.at, 'parentRef', ['occurrence'], owner(each)));
    each.orphan = Boolean(each.at.attributes.parentRef) && !each.parent;
  }
  for (const each of all.values()) {
    for (const element of references.all(each.at, 'occurrenceRefs', ['occurrence'], owner(each))) {
      const child = all.get(element);
      if (child && (child.parent ??= each) === each) continue;
      each.incomplete = true;
      if (!child) continue;
      const text = `it lists the occurrence on line ${child.at.line}, which has another parent`;
      report.problems.add('dangling-reference', each.at, text, owner(each));
    }
  }
  for (const each of all.values()) {
    each.parent ??= all.get(each.at.parent);
    each.parent?.children.push(each);
    each.item = itemOf(each.at, each.parent && owner(each.parent), context);
  }

  const tree: Occurrence[] = [];
  const overrides: Element[] = [];
  const seen = new Set<Occurrence>();
  const descend = (top: Occurrence): void => {
    for (let next = tree.push(top) - 1; next < tree.length; next++) {
      const each = tree[next]!;
      seen.add(each);
      each.transform = references.transform(each.at, each.item);
      for (const child of each.children) tree.push(child);
    }
  };
  for (const each of all.values()) {
    if (each.parent) continue;
    const { instancedRef, instanceRefs } = each.at.attributes;
    const alone = each.children.length === 0 && (!instancedRef || each.at.parent?.kind === 'view');
    if (alone && instanceRefs) {
      overrides.push(each.at);
      seen.add(each);
    } else descend(each);
  }
  // What no root leads to hangs from a loop of parents.
  for (let each of all.values()) {
    if (seen.has(each)) continue;
    for (const above = new Set<Occurrence>(); !above.has(each); each = each.parent!)
      above.add(each);
    report.problems.add('cycle', each.at, 'its occurrence is its own ancestor', each.item);
    const parent = each.parent!;
    parent.children.splice(parent.children.indexOf(each), 1);
    parent.incomplete = each.orphan = true;
    each.parent = undefined;
    descend(each);
  }
  return { tree, overrides };
}

/** For findings that are made before the occurrence's part is known. */
const owner = (occurrence: Occurrence): Owner => ({
  get assetName() {
    return occurrence.item?.assetName;
  },
});

function itemOf(
  occurrence: Element,
  parent: Owner | undefined,
  { references, items, report }: Context,
): Item | undefined {
  const { instancedRef, instanceRefs } = occurrence.attributes;
  if (!instancedRef && !instanceRefs) {
    report.problems.add(
      'dangling-reference',
      occurrence,
      'an occurrence has no instancedRef',
      parent,
    );
  }
  const holder = instancedRef
    ? occurrence
    : references.all(occurrence, 'instanceRefs', ['instance'], parent).at(-1);
  const attribute = instancedRef ? 'instancedRef' : 'partRef';
  const target =
    holder && references.one(holder, attribute, ['revision', 'view', 'master'], parent);
  const item = target && items.of(target);
  item?.elements.add(occurrence);
  return item;
}
