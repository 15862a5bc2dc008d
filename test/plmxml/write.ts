import { times } from './judge.ts';
import { partsOf, placement, type ProductPart } from './product.ts';

/** As Vis Mockup (A), Teamcenter (B and C, or both in one file) and Solid Edge (B2) write. */
export const SHAPES = ['A', 'B', 'B2', 'C', 'BC'] as const;
export type Shape = (typeof SHAPES)[number];

export interface WriteOptions {
  /** Of Occurrences. */
  transforms?: 'absolute' | 'relative';
  /** Design and DesignRevision in place of Product and ProductRevision. */
  design?: boolean;
  prefix?: string;
  /** Changes every id. */
  firstId?: number;
  /** Only declared: the result is a string. */
  encoding?: string;
  rootMatrix?: number[];
}

const escape = (text) =>
  String(text).replaceAll(/[&<>"\n\t]/g, (each) => `&#${each.charCodeAt(0)};`);

export function writePlmXml(root: ProductPart, shape: Shape, options: WriteOptions = {}): string {
  const {
    transforms = 'absolute',
    prefix,
    encoding = 'utf-8',
    rootMatrix = placement(0, 0, 0),
  } = options;
  const product = options.design ? 'Design' : 'Product';
  const parts = partsOf(root);
  const rootUse = { part: root, matrix: rootMatrix };

  let lastId = options.firstId ?? 0;
  const newId = () => `id${++lastId}`;
  const ids = new Map();
  const id = (role, thing) => {
    if (!ids.has(thing)) ids.set(thing, {});
    return (ids.get(thing)[role] ??= newId());
  };
  const tag = (name, attributes, content: string | string[] = '') => {
    const full = prefix ? `${prefix}:${name}` : name;
    const list = Object.entries(attributes).flatMap(([key, value]) =>
      value ? ` ${key}="${escape(value)}"` : [],
    );
    return `\n<${full}${list.join('')}>${[content].flat().join('')}</${full}>`;
  };
  const userData = (values = {}) => {
    const list = Object.entries(values).filter(([, value]) => value !== undefined);
    return list.length
      ? tag(
          'UserData',
          { id: newId() },
          list.map(([title, value]) => tag('UserValue', { value, title })),
        )
      : '';
  };
  const useData = (use) =>
    userData({ SequenceNumber: use.sequence, Quantity: '', ...use.userData });
  const transform = (matrix, own = newId()) => tag('Transform', { id: own }, matrix.join(' '));

  function graph() {
    const teamcenter = shape === 'B' || shape === 'BC';
    const instance = (use) => {
      const attributes = {
        id: id('instance', use),
        name: use.part.name,
        partRef: `#${id('view', use.part)}`,
      };
      const data = shape === 'BC' ? '' : useData(use);
      if (shape === 'A') return tag('Instance', attributes, [data, transform(use.matrix)]);
      const transformRef = newId();
      return (
        tag(teamcenter ? 'ProductInstance' : 'Instance', { ...attributes, transformRef }, data) +
        transform(use.matrix, transformRef)
      );
    };
    const representation = ({ geometry }) => {
      if (!geometry || teamcenter) return '';
      if (shape === 'A')
        return tag('Representation', { id: newId(), format: 'JT', location: `./${geometry}` });
      return tag(
        'Representation',
        { id: newId(), format: 'XT' },
        tag('CompoundRep', { id: newId(), location: geometry }),
      );
    };
    const view = (part) =>
      tag(
        shape === 'A' ? 'Part' : 'ProductRevisionView',
        {
          id: id('view', part),
          instanceRefs: part.children.map((use) => id('instance', use)).join(' '),
          ...(teamcenter
            ? { revisionRef: `#${id('revision', part)}` }
            : { name: part.name, type: part.children.length ? 'assembly' : 'solid' }),
        },
        [teamcenter ? '' : userData(part.attributes), representation(part)],
      );
    const roots = teamcenter
      ? {}
      : { [shape === 'A' ? 'rootRefs' : 'rootInstanceRef']: id('instance', rootUse) };
    const instances = [rootUse, ...parts.flatMap(({ children }) => children)].map(instance);
    return tag(
      'ProductDef',
      { id: newId() },
      tag('InstanceGraph', { id: newId(), ...roots }, [...instances, ...parts.map(view)]),
    );
  }

  function productView() {
    const queue = [
      { use: rootUse, own: newId(), world: rootMatrix, parent: '', path: [] as string[] },
    ];
    const occurrences: string[] = [];
    for (const { use, own, world, parent, path: above } of queue) {
      const path = shape === 'BC' ? [...above, `#${id('instance', use)}`] : above;
      const children = use.part.children.map((child) => ({
        use: child,
        own: newId(),
        world: times(world, child.matrix),
        parent: `#${own}`,
        path,
      }));
      for (const child of children) queue.push(child);
      const attributes = {
        id: own,
        instancedRef: `#${id('revision', use.part)}`,
        instanceRefs: path.join(' '),
        parentRef: parent,
        occurrenceRefs: children.map((child) => child.own).join(' '),
        associatedAttachmentRefs: use.part.attributes && `#${id('attachment', use.part)}`,
      };
      occurrences.push(
        tag('Occurrence', attributes, [
          useData(use),
          transform(transforms === 'absolute' ? world : use.matrix),
        ]),
      );
    }
    const attachments = parts
      .filter(({ attributes }) => attributes)
      .map((part) =>
        tag('AssociatedAttachment', {
          id: id('attachment', part),
          role: 'IMAN_master_form',
          attachmentRef: `#${id('form', part)}`,
        }),
      );
    const top = queue[0].own;
    return (
      tag('Header', { id: newId(), traverseRootRefs: `#${top}` }) +
      tag('ProductView', { id: newId(), rootRefs: top, primaryOccurrenceRef: top }, [
        ...occurrences,
        ...attachments,
      ])
    );
  }

  function item(part) {
    const { name, productId, revision, geometry, attributes } = part;
    const hasForm = attributes && shape !== 'B';
    return [
      tag(product, { id: id('master', part), name, productId, subType: 'Item' }),
      tag(
        `${product}Revision`,
        {
          id: id('revision', part),
          name,
          revision,
          subType: 'Item',
          masterRef: `#${id('master', part)}`,
        },
        [
          hasForm ? '' : userData(attributes),
          geometry &&
            tag('AssociatedDataSet', {
              id: newId(),
              role: 'IMAN_Rendering',
              dataSetRef: `#${id('dataSet', part)}`,
            }),
        ],
      ),
      geometry &&
        tag('DataSet', {
          id: id('dataSet', part),
          type: 'DirectModel',
          memberRefs: `#${id('file', part)}`,
        }),
      geometry &&
        tag('ExternalFile', { id: id('file', part), locationRef: geometry.replaceAll('/', '\\') }),
      hasForm &&
        tag('Form', { id: id('form', part), subType: 'ItemRevision Master' }, userData(attributes)),
    ]
      .filter(Boolean)
      .join('');
  }

  const content = [
    shape === 'C' ? '' : graph(),
    shape.endsWith('C') ? productView() : '',
    shape === 'A' || shape === 'B2' ? '' : parts.map(item).join(''),
  ];
  const namespace = {
    [prefix ? `xmlns:${prefix}` : 'xmlns']: 'http://www.plmxml.org/Schemas/PLMXMLSchema',
  };
  return `<?xml version="1.0" encoding="${encoding}"?>${tag('PLMXML', { ...namespace, schemaVersion: '6' }, content)}\n`;
}
