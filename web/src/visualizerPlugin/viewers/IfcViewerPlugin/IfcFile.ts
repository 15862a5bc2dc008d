import type * as WebIfc from 'web-ifc';

/** The attributes of an entity. Most are wrapped as `{value}`, references too. */
export type Entity = Record<string, unknown>;

export function valueOf(attribute: unknown): unknown {
  return attribute && typeof attribute === 'object' && 'value' in attribute
    ? attribute.value
    : attribute;
}

/** What an attribute refers to, be it one entity, several or none. */
export function idsIn(attribute: unknown): number[] {
  return [valueOf(attribute)]
    .flat()
    .map(valueOf)
    .filter((id) => typeof id === 'number');
}

export function textOf(attribute: unknown): string {
  const value = valueOf(attribute);
  if (Array.isArray(value)) return value.map(textOf).join(', ');
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'number') return String(Number(value.toPrecision(10)));
  return typeof value === 'string' ? value : '';
}

/** An open model of web-ifc. */
export class IfcFile {
  readonly types: typeof WebIfc;
  readonly api: WebIfc.IfcAPI;
  readonly model: number;
  readonly #relations = new Map<number, Map<number, number[]>>();

  constructor(types: typeof WebIfc, api: WebIfc.IfcAPI, model: number) {
    this.types = types;
    this.api = api;
    this.model = model;
  }

  entity(id: number): Entity {
    return (this.api.GetLine(this.model, id) as Entity | undefined) ?? {};
  }

  kindOf(id: number): string {
    return this.api.GetNameFromTypeCode(this.api.GetLineType(this.model, id) as number);
  }

  all(type: number): number[] {
    return [...this.api.GetLineIDsWithType(this.model, type)];
  }

  /** What the relationships of a type relate an entity to: its storey, say, or its property sets. */
  relating(type: number, id: number): number[] {
    if (!this.#relations.has(type)) this.#relations.set(type, this.#index(type));
    return this.#relations.get(type)!.get(id) ?? [];
  }

  #index(type: number): Map<number, number[]> {
    const index = new Map<number, number[]>();
    for (const id of this.all(type)) {
      const attributes = Object.entries(this.entity(id));
      const side = (prefix: string): number[] =>
        attributes.flatMap(([name, value]) => (name.startsWith(prefix) ? idsIn(value) : []));
      const relating = side('Relating');
      for (const each of side('Related'))
        index.set(each, [...(index.get(each) ?? []), ...relating]);
    }
    return index;
  }
}
