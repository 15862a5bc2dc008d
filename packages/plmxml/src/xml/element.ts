import type { Matrix } from '../matrix.js';

/** The elements that are kept, by what they do. Shapes differ mostly in the names. */
export const KINDS = {
  master: ['Product', 'Design'],
  revision: ['ProductRevision', 'DesignRevision'],
  view: ['Part', 'ProductRevisionView', 'DesignRevisionView'],
  instance: ['Instance', 'ProductInstance', 'DesignInstance'],
  graph: ['InstanceGraph'],
  occurrence: ['Occurrence'],
  transform: ['Transform'],
  representation: ['Representation', 'CompoundRep'],
  attachment: ['AssociatedAttachment', 'AssociatedDataSet', 'AssociatedForm'],
  dataSet: ['DataSet'],
  externalFile: ['ExternalFile'],
  form: ['Form'],
} as const;
export type Kind = keyof typeof KINDS;

export const ATTRIBUTES = [
  'associatedAttachmentRefs',
  'attachmentRef',
  'dataSetRef',
  'formRef',
  'instanceRefs',
  'instancedRef',
  'location',
  'locationRef',
  'masterRef',
  'memberRefs',
  'name',
  'occurrenceRefs',
  'parentRef',
  'partRef',
  'productId',
  'designId',
  'representationRefs',
  'revision',
  'revisionRef',
  'role',
  'rootInstanceRef',
  'rootRefs',
  'sequenceNumber',
  'subType',
  'transformRef',
  'type',
] as const;
export type Attribute = (typeof ATTRIBUTES)[number];

export interface Element {
  kind: Kind;
  file: string;
  line: number;
  /** Trimmed, and never empty. */
  attributes: Partial<Record<Attribute, string>>;
  parent?: Element;
  children?: Element[];
  userData?: Record<string, string>;
  /** Of a Transform: its value, or what is wrong with it. */
  matrix?: Matrix | string;
}

export interface Document {
  path: string;
  /** In document order. */
  elements: Element[];
  byId: Map<string, Element>;
  repeatedIds: Set<string>;
}

export const childrenOf = (element: Element, kind: Kind): Element[] =>
  element.children?.filter((child) => child.kind === kind) ?? [];
