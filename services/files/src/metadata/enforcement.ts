import type { MetadataRejection, NewMetadataItem, SchemaField } from '@vams/contracts';
import { quote, valueFault } from './values.js';

export interface Item {
  name: string;
  value: string;
  type: string;
}

/** An owner's items, by name. */
export type Items = Map<string, Item>;

/** What the schemas that apply to an owner demand of it. */
export interface Rules {
  fields: Map<string, SchemaField>;
  restricted: boolean;
  stringsOnly: boolean;
}

/** The items that an owner would have after a write, and the reasons not to make it. */
export interface Plan {
  after: Items;
  rejections: MetadataRejection[];
}

/**
 * What is new or changed must be faultless, and nothing else may get worse. While a required field
 * has no value, a write must also mend something, so an owner can be completed step by step.
 */
export function planSet(
  rules: Rules,
  before: Items,
  { items, replace }: { items: NewMetadataItem[]; replace: boolean },
): Plan {
  const after: Items = new Map(replace ? [] : before);
  const rejections = [...Map.groupBy(items, ({ name }) => name)]
    .filter(([, same]) => same.length > 1)
    .map(([name]) => ({ name, reason: 'The key is given more than once' }));
  for (const { name, value, type = rules.fields.get(name)?.type ?? 'string' } of items) {
    after.set(name, { name, value, type });
  }
  const old = faultsOf(rules, before);
  const left = faultsOf(rules, after);
  const mends = [...old.keys()].some((id) => !left.has(id));

  addDefaults(rules, after);
  const changed = new Set<string>();
  for (const { name, type, value } of changedItems(before, after)) {
    changed.add(name);
    const reason = valueFault(type, value);
    if (reason) rejections.push({ name, reason });
  }
  const demanded = new Set(mends ? [] : missingFields(rules, after));
  for (const [id, fault] of faultsOf(rules, after)) {
    if (!old.has(id) || changed.has(fault.name) || demanded.has(fault.name)) rejections.push(fault);
  }
  return { after, rejections };
}

/** Nothing may get worse. */
export function planDelete(rules: Rules, before: Items, names: string[]): Plan {
  const after = new Map(before);
  for (const name of names) after.delete(name);
  const old = faultsOf(rules, before);
  const absent = names.filter((name) => !before.has(name));
  const rejections = absent.map((name) => ({ name, reason: 'The key does not exist' }));
  for (const [id, fault] of faultsOf(rules, after)) if (!old.has(id)) rejections.push(fault);
  return { after, rejections };
}

export function changedItems(before: Items, after: Items): Item[] {
  return [...after.values()].filter(({ name, value, type }) => {
    const old = before.get(name);
    return old?.value !== value || old.type !== type;
  });
}

export function differences(before: Items, after: Items): { written: string[]; removed: string[] } {
  return {
    written: changedItems(before, after).map(({ name }) => name),
    removed: [...before.keys()].filter((name) => !after.has(name)),
  };
}

export function missingFields({ fields }: Rules, items: Items): string[] {
  return [...fields.values()]
    .filter(({ name, required }) => required && !hasValue(items, name))
    .map(({ name }) => name);
}

/** Why the value is not on the field's controlled list, if there is one and it is not. */
export function choiceFault({ choices }: SchemaField, value: string): string | undefined {
  if (value === '' || choices.length === 0 || choices.includes(value)) return undefined;
  const shown = choices.slice(0, 10).map(quote).join(', ');
  return `${quote(value)} is not one of ${shown}${choices.length > 10 ? ', …' : ''}`;
}

/** Each fault is keyed so that it is known again in another state of the same owner. */
function faultsOf(rules: Rules, items: Items): Map<string, MetadataRejection> {
  const faults = new Map<string, MetadataRejection>();
  const add = (name: string, reason?: string): void => {
    if (reason) faults.set(`${name}\0${reason}`, { name, reason });
  };
  for (const item of items.values()) {
    add(item.name, itemFault(rules, item));
    if (item.value === '') continue;
    for (const needed of rules.fields.get(item.name)?.dependsOn ?? []) {
      if (!hasValue(items, needed))
        add(item.name, `It depends on "${needed}", which needs a value`);
    }
  }
  for (const name of missingFields(rules, items)) add(name, 'A schema requires it to have a value');
  return faults;
}

function itemFault(rules: Rules, { name, value, type }: Item): string | undefined {
  const field = rules.fields.get(name);
  if (field && type !== field.type)
    return `A schema gives it the type ${field.type}, not ${quote(type)}`;
  if (field) return choiceFault(field, value);
  if (rules.restricted) return 'No schema has this key, and the database allows no others';
  if (rules.stringsOnly && type !== 'string') return `An attribute is a string, not ${quote(type)}`;
  return undefined;
}

/** A default waits for the fields that it depends on, which may have defaults themselves. */
function addDefaults({ fields }: Rules, items: Items): void {
  let size;
  do {
    size = items.size;
    for (const { name, type, defaultValue: value, dependsOn } of fields.values()) {
      if (value && !items.has(name) && dependsOn.every((needed) => hasValue(items, needed))) {
        items.set(name, { name, value, type });
      }
    }
  } while (items.size > size);
}

function hasValue(items: Items, name: string): boolean {
  return Boolean(items.get(name)?.value);
}
