import type { Context } from '../context.js';
import type { Geometry, Part } from '../model.js';
import type { Element, Kind } from '../xml/element.js';
import { attachments, findGeometry } from './geometry.js';
import type { Item } from './items.js';
import { describe } from './names.js';

export type Description = Pick<Part, 'itemRevision' | 'description' | 'metadata' | 'geometry'>;

/** Later files replace what earlier ones say, but a bare mention takes nothing away. */
export function describeItem(item: Item, context: Context): Description {
  const byFile = [...Map.groupBy(item.elements, ({ file }) => context.rank.get(file)!)]
    .sort(([a], [b]) => b - a)
    .map(([, elements]) =>
      elements.sort((a, b) => Number(a.kind === 'occurrence') - Number(b.kind === 'occurrence')),
    );
  const latestFirst = byFile.flat();
  const first = (kind: Kind): Element['attributes'] =>
    latestFirst.find((element) => element.kind === kind)?.attributes ?? {};
  const [master, revision] = [first('master'), first('revision')];
  const name = master.name ?? revision.name ?? first('view').name;

  let geometry: Geometry | undefined;
  let values: [string, string | undefined][] = [];
  for (const elements of byFile) {
    geometry ??= findGeometry(elements, item, context);
    if (values.length === 0) values = userValues(elements, item, context);
  }
  const subType = revision.subType && `${revision.subType} Revision Master`;
  const entries: typeof values = [
    ['subType', subType],
    ['subClass', subType],
    ...values,
    ['revision', revision.revision],
    ['productId', master.productId ?? master.designId],
    ['product_name', name],
    ['item_revision', item.itemRevision],
    ['geometry_file_location', geometry?.location],
  ];
  return {
    itemRevision: item.itemRevision,
    description: describe(name ?? item.itemRevision),
    metadata: Object.fromEntries(
      entries.filter((entry): entry is [string, string] => Boolean(entry[1])),
    ),
    ...(geometry && { geometry }),
  };
}

/** The values of the part's own elements, then those of its master forms. */
function userValues(
  elements: Element[],
  item: Item,
  { references }: Context,
): [string, string | undefined][] {
  const forms = new Set<Element>();
  for (const attachment of elements.flatMap((element) => attachments(element, references, item))) {
    if (attachment.attributes.role !== 'IMAN_master_form') continue;
    const attribute = attachment.attributes.formRef ? 'formRef' : 'attachmentRef';
    const form = references.one(attachment, attribute, ['form'], item);
    if (form) forms.add(form);
  }
  const values = ({ userData }: Element): [string, string][] => Object.entries(userData ?? {});
  return [
    ...elements.filter(({ kind }) => kind !== 'occurrence').flatMap(values),
    ...[...forms].flatMap((form): [string, string | undefined][] => [
      ['subType', form.attributes.subType],
      ['subClass', form.attributes.subType],
      ...values(form),
    ]),
  ];
}
