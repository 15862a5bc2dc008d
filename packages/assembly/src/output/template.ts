import { randomUUID } from 'node:crypto';

/** Where one copy of a part has its first node and its first skin. */
export interface Placement {
  nodes: number;
  skins: number;
}

/** No input can contain this, and no output does. */
const MARK = randomUUID();
/** A slot is a whole JSON string, whose quotes then go, or a step inside a JSON pointer. */
const SLOT = new RegExp(`"?${MARK}(nodes|skins)(\\d+)"?`);

/** Stands for an index that differs between the copies of a part. */
export function slot(list: keyof Placement, offset: number): string {
  return `${MARK}${list}${offset}`;
}

/** The JSON of one entry with slots in it: serialized once, then filled in for each copy. */
export class Template {
  readonly #start: string;
  readonly #slots: { list: keyof Placement; offset: number; after: string }[] = [];

  constructor(entry: object) {
    const pieces = JSON.stringify(entry).split(SLOT);
    this.#start = pieces[0]!;
    for (let at = 1; at < pieces.length; at += 3) {
      const list = pieces[at] as keyof Placement;
      this.#slots.push({ list, offset: Number(pieces[at + 1]), after: pieces[at + 2]! });
    }
  }

  get hasSlots(): boolean {
    return this.#slots.length > 0;
  }

  fill(placement: Placement): string {
    let json = this.#start;
    for (const { list, offset, after } of this.#slots) json += placement[list] + offset + after;
    return json;
  }
}
