import { stemOf, type ExportPaths } from '../export-paths.js';
import type { Place } from '../findings.js';
import type { Element } from '../xml/element.js';
import type { References } from '../xml/references.js';
import { representations } from './geometry.js';

/** What is one part revision, however many elements and files speak of it. */
export interface Item {
  /** Made of nothing that changes from one export to the next. */
  key: string;
  itemRevision: string;
  assetName: string;
  /** Has a product ID. Other parts are known only by name and geometry. */
  identified: boolean;
  at: Place;
  /** Its master, revisions, views and occurrences. */
  elements: Set<Element>;
}

export class Items {
  private readonly byKey = new Map<string, Item>();
  private readonly byElement = new Map<Element, Item>();

  constructor(
    private readonly references: References,
    private readonly paths: ExportPaths,
  ) {}

  list(): Item[] {
    return [...this.byKey.values()];
  }

  /** The item of a view, a revision, or a master that is used without a revision. */
  of(element: Element): Item {
    let item = this.byElement.get(element);
    if (item) return item;
    // The item that a broken reference is reported against is known only afterwards.
    const owner = {
      get assetName(): string {
        return item!.assetName;
      },
    };
    const above = (from: Element, kind: 'revision' | 'master'): Element | undefined =>
      from.kind === kind
        ? from
        : (this.references.one(from, `${kind}Ref`, [kind], owner) ??
          (from.parent?.kind === kind ? from.parent : undefined));
    const revision = above(element, 'revision');
    const master = above(revision ?? element, 'master');

    const productId = master?.attributes.productId ?? master?.attributes.designId;
    const version = revision?.attributes.revision;
    if (productId) {
      item = this.get([productId, version], `${productId}/${version ?? ''}`, true, element);
    } else {
      const [location] = representations(element, this.references)[0] ?? [];
      const name =
        master?.attributes.name ??
        revision?.attributes.name ??
        element.attributes.name ??
        stemOf(location?.location ?? element.file);
      const geometry =
        location && (this.paths.find(location.location, location.at.file)[0] ?? location.location);
      const { instanceRefs, type } = element.attributes;
      const isAssembly = Boolean(instanceRefs) || type === 'assembly';
      const whole = revision && this.byElement.get(revision);
      item =
        whole ??
        this.get(
          [name, version, geometry, isAssembly],
          version ? `${name}/${version}` : name,
          false,
          element,
        );
    }
    for (const each of [master, revision, element]) if (each) item.elements.add(each);
    if (revision) this.byElement.set(revision, item);
    this.byElement.set(element, item);
    return item;
  }

  /** An assembly that the XML does not have, named after a file. */
  ofFile(file: string): Item {
    return this.get([file], stemOf(file), false, { file });
  }

  private get(identity: unknown[], itemRevision: string, identified: boolean, at: Place): Item {
    const key = JSON.stringify(identity).normalize();
    const item = this.byKey.get(key) ?? {
      key,
      itemRevision,
      assetName: '',
      identified,
      at,
      elements: new Set(),
    };
    this.byKey.set(key, item);
    return item;
  }
}
