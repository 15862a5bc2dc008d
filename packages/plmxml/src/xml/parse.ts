import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { parseMatrix } from '../matrix.js';
import { cut, oneLine } from '../parts/names.js';
import {
  ATTRIBUTES,
  KINDS,
  type Attribute,
  type Document,
  type Element,
  type Kind,
} from './element.js';

const NAMESPACE = /^(https?:\/\/www\.plmxml\.org\/Schemas\/PLMXMLSchema\/?)?$/i;
/** That of a metadata key. */
const MAX_KEY = 256;
const KEPT = new Set<string>(ATTRIBUTES);
const KIND_OF = new Map(
  Object.entries(KINDS).flatMap(([kind, names]) =>
    names.map((name): [string, Kind] => [name, kind as Kind]),
  ),
);

export class MalformedXml extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export class OtherXml extends Error {}

interface Frame {
  /** The prefixes bound to other namespaces than PLM XML's. */
  foreign: ReadonlySet<string>;
  /** Set for a kept element and for its UserData, so that values find their owner. */
  element?: Element;
}

/** Keeps only what the import needs. The parser reads no DTD, so it knows no entity of one. */
export async function parseDocument(path: string, text: AsyncIterable<string>): Promise<Document> {
  const document: Document = { path, elements: [], byId: new Map(), repeatedIds: new Set() };
  // The parser's own namespace support takes time in proportion to the depth, at every element.
  const parser = new SaxesParser({ xmlns: false });
  const frames: Frame[] = [{ foreign: new Set() }];
  let line = 1;
  let content = '';

  parser.on('error', ({ message }) => {
    const fault = message.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
    const hint = fault === 'undefined entity' ? ' (entities of a DTD are never expanded)' : '';
    throw new MalformedXml(`${fault}${hint}`, parser.line);
  });
  // The parser has read one character past the name, which may have been a line end.
  parser.on('opentagstart', () => (line = parser.line - (parser.column === 0 ? 1 : 0)));
  parser.on('opentag', (tag) => {
    const outer = frames.at(-1)!;
    const foreign = foreignPrefixes(tag, outer.foreign);
    const colon = tag.name.indexOf(':');
    const name = foreign.has(tag.name.slice(0, colon + 1)) ? '' : tag.name.slice(colon + 1);
    if (frames.length === 1 && name !== 'PLMXML') throw new OtherXml(tag.name);

    const kind = KIND_OF.get(name);
    let element: Element | undefined;
    if (kind)
      element = keep(document, tag, {
        kind,
        file: path,
        line,
        attributes: {},
        parent: outer.element,
      });
    else if (name === 'UserData') element = outer.element;
    else if (name === 'UserValue' && outer.element) addUserValue(outer.element, tag);
    frames.push({ foreign, element });
    if (kind === 'transform') content = '';
  });
  const collect = (piece: string): void => {
    if (frames.at(-1)!.element?.kind === 'transform') content += piece;
  };
  parser.on('text', collect);
  parser.on('cdata', collect);
  parser.on('closetag', () => {
    const { element } = frames.pop()!;
    if (element?.kind === 'transform') element.matrix = parseMatrix(content);
  });

  for await (const piece of text) parser.write(piece);
  parser.close();
  return document;
}

function foreignPrefixes(
  { attributes }: SaxesTagPlain,
  outer: ReadonlySet<string>,
): ReadonlySet<string> {
  let own: Set<string> | undefined;
  for (const name in attributes) {
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) continue;
    own ??= new Set(outer);
    const prefix = name === 'xmlns' ? '' : `${name.slice('xmlns:'.length)}:`;
    if (NAMESPACE.test(attributes[name]!.trim())) own.delete(prefix);
    else own.add(prefix);
  }
  return own ?? outer;
}

function keep(document: Document, { attributes }: SaxesTagPlain, element: Element): Element {
  for (const name in attributes) {
    const value = KEPT.has(name) && attributes[name]!.trim();
    if (value) element.attributes[name as Attribute] = detach(value);
  }
  const id = attributes.id && detach(attributes.id.trim());
  if (id && document.byId.has(id)) document.repeatedIds.add(id);
  else if (id) document.byId.set(id, element);
  if (element.parent?.children) element.parent.children.push(element);
  else if (element.parent) element.parent.children = [element];
  document.elements.push(element);
  return element;
}

function addUserValue(element: Element, { attributes: { title, value } }: SaxesTagPlain): void {
  const key = title && cut(oneLine(title).trim(), MAX_KEY).trim();
  if (!key || !value?.trim()) return;
  // Plain assignment would lose a value titled __proto__.
  Object.defineProperty((element.userData ??= {}), key, {
    value: detach(value),
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** V8 makes a substring of 13 characters or more a view, which keeps the whole piece alive. */
const detach = (text: string): string => (text.length < 13 ? text : Buffer.from(text).toString());
