import type { ExportPaths } from '../export-paths.js';
import { show, type Owner, type Report } from '../findings.js';
import type { Matrix } from '../matrix.js';
import {
  childrenOf,
  KINDS,
  type Attribute,
  type Document,
  type Element,
  type Kind,
} from './element.js';

/** Follows references, and reports those that lead nowhere against the part that has them. */
export class References {
  private readonly documents: Map<string, Document>;
  private everyId?: Map<string, Element[]>;

  constructor(
    documents: Document[],
    private readonly paths: ExportPaths,
    private readonly report: Report,
  ) {
    this.documents = new Map(documents.map((document) => [document.path, document]));
  }

  one(from: Element, attribute: Attribute, kinds: Kind[], owner?: Owner): Element | undefined {
    const reference = from.attributes[attribute];
    return reference ? this.follow(from, attribute, reference, kinds, owner) : undefined;
  }

  /** Has undefined in place of each reference that leads nowhere. */
  all(from: Element, attribute: Attribute, kinds: Kind[], owner?: Owner): (Element | undefined)[] {
    return split(from, attribute).map((each) => this.follow(from, attribute, each, kinds, owner));
  }

  /** For references that may rightly lead to elements that are not read. */
  existing(from: Element, attribute: Attribute, kind: Kind): Element[] {
    return split(from, attribute).flatMap((reference) => {
      const [document, id] = this.locate(from, reference);
      const target = document?.byId.get(id);
      return target?.kind === kind ? [target] : [];
    });
  }

  /** Undefined if the element has no Transform, and null if that cannot be read. */
  transform(element: Element, owner?: Owner): Matrix | null | undefined {
    const [inline] = childrenOf(element, 'transform');
    if (!inline && !element.attributes.transformRef) return undefined;
    const transform = inline ?? this.one(element, 'transformRef', ['transform'], owner);
    if (typeof transform?.matrix !== 'string') return transform?.matrix ?? null;
    this.report.problems.add(
      'bad-transform',
      transform,
      `its Transform ${transform.matrix}`,
      owner,
    );
    return null;
  }

  private follow(
    from: Element,
    attribute: Attribute,
    reference: string,
    kinds: Kind[],
    owner?: Owner,
  ): Element | undefined {
    const { problems, warnings } = this.report;
    const [document, id] = this.locate(from, reference);
    const target = document?.byId.get(id);
    const repeated = document?.repeatedIds.has(id);
    if (target && !repeated && kinds.includes(target.kind)) return target;

    const subject = `${attribute} ${show(reference)}`;
    if (repeated) {
      problems.add(
        'duplicate-id',
        from,
        `${subject} names an id that several elements have`,
        owner,
      );
      return undefined;
    }
    const [other, rival] =
      !target && reference.lastIndexOf('#') <= 0 ? this.elsewhere(id, kinds) : [];
    if (other && !rival) {
      const text = `${subject} is not in this file, and was taken from ${other.file}`;
      warnings.add('dangling-reference', from, text, owner);
      return other;
    }
    const wanted = kinds.map((kind) => KINDS[kind][0]).join(' or ');
    const fault = document ? `names no ${wanted}` : 'names no PLM XML file of the export';
    problems.add('dangling-reference', from, `${subject} ${fault}`, owner);
    return undefined;
  }

  private locate(from: Element, reference: string): [Document | undefined, string] {
    const hash = reference.lastIndexOf('#');
    const [path] = hash > 0 ? this.paths.find(reference.slice(0, hash), from.file) : [from.file];
    return [this.documents.get(path ?? ''), reference.slice(hash + 1)];
  }

  private elsewhere(id: string, kinds: Kind[]): Element[] {
    if (!this.everyId) {
      this.everyId = new Map();
      for (const { byId } of this.documents.values()) {
        for (const [each, element] of byId) {
          if (!this.everyId.get(each)?.push(element)) this.everyId.set(each, [element]);
        }
      }
    }
    return this.everyId.get(id)?.filter(({ kind }) => kinds.includes(kind)) ?? [];
  }
}

const split = (from: Element, attribute: Attribute): string[] =>
  from.attributes[attribute]?.split(/\s+/) ?? [];
