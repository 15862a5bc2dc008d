import type { Place } from '../findings.js';
import type { Matrix } from '../matrix.js';
import type { Item } from '../parts/items.js';
import type { Element } from '../xml/element.js';

/** One statement of what a part holds: a view of an instance graph, or an occurrence. */
export interface Node {
  item: Item;
  at: Place & { file: string };
  edges: Edge[];
  /** False for a mere mention, which stands for whatever defines the part. */
  defines: boolean;
  /** A problem cost it a child. */
  incomplete?: boolean;
}

export interface Edge {
  child: Node;
  /** The instance or the occurrence. */
  at: Element;
  matrix?: Matrix;
  userData?: Record<string, string>;
}

export interface Structure {
  nodes: Node[];
  /** The top of each file's trees, and where the file puts it. */
  roots: Edge[];
}

export const sequenceOf = ({ userData, at }: Edge): string | undefined =>
  userData?.SequenceNumber?.trim() ?? at.attributes.sequenceNumber;
