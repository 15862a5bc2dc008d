import { SaxesParser } from 'saxes';
import { PointCloudError } from '../cloud.js';

const MAX_DEPTH = 64;

export class Element {
  readonly children: Element[] = [];
  text = '';

  constructor(
    readonly name: string,
    readonly attributes: Record<string, string>,
  ) {}

  child(name: string): Element | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** An empty element is zero. */
  number(name: string): number | undefined {
    const child = this.child(name);
    if (!child) return undefined;
    const { scale = 1, offset = 0 } = child.attributes;
    const value = Number(child.text) * Number(scale) + Number(offset);
    if (Number.isNaN(value)) throw new PointCloudError(`its ${name} "${child.text}" is no number`);
    return value;
  }
}

export function parseXml(text: string): Element {
  const open = [new Element('', {})];
  const parser = new SaxesParser();
  const addText = (part: string): void => void (open.at(-1)!.text += part);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    const element = new Element(name, attributes);
    open.at(-1)!.children.push(element);
    if (open.push(element) > MAX_DEPTH) parser.fail('it is nested too deeply');
  });
  parser.on('closetag', () => open.pop());
  parser.on('error', (cause) => {
    throw new PointCloudError(`its XML section is damaged (${cause.message})`, { cause });
  });
  // Some writers count the padding after the text as part of it.
  parser.write(text.slice(0, text.lastIndexOf('>') + 1)).close();
  return open[0]!.children[0]!;
}
