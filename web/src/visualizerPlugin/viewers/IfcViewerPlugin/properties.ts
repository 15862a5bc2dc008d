import type { PropertyGroup } from '../../model/types.ts';
import { type Entity, idsIn, type IfcFile, textOf } from './IfcFile.ts';

const ATTRIBUTES = ['GlobalId', 'Description', 'ObjectType', 'PredefinedType', 'Tag', 'Elevation'];
const VALUE = /Values?$/;
const MATERIAL_PARTS = /^(ForLayerSet|ForProfileSet|Materials?(Layers|Constituents|Profiles)?)$/;
/** No file nests so deep, unless its entities form a ring. */
const DEEPEST = 6;

/** An element's attributes, its property sets and quantities, and those of its type. */
export function propertiesOf(file: IfcFile, id: number): PropertyGroup[] {
  const { IFCRELASSOCIATESMATERIAL, IFCRELDEFINESBYPROPERTIES, IFCRELDEFINESBYTYPE } = file.types;
  const element = file.entity(id);
  const typeIds = file.relating(IFCRELDEFINESBYTYPE, id);
  const types = typeIds.map((type) => file.entity(type));
  const materials = [id, ...typeIds].flatMap((each) =>
    file.relating(IFCRELASSOCIATESMATERIAL, each),
  );
  const own: PropertyGroup['rows'] = [
    ...ATTRIBUTES.map((name): [string, string] => [name, textOf(element[name])]),
    ['Type', types.map(({ Name }) => textOf(Name)).join(', ')],
    ['Material', [...new Set(materials.flatMap((each) => materialNames(file, each)))].join(', ')],
  ];
  const groupOf = (set: number, suffix = ''): PropertyGroup => {
    const entity = file.entity(set);
    return { title: `${textOf(entity.Name)}${suffix}`, rows: rowsOf(file, entity) };
  };
  return [
    { title: 'Attributes', rows: own.filter(([, value]) => value) },
    ...file.relating(IFCRELDEFINESBYPROPERTIES, id).map((set) => groupOf(set)),
    ...types
      .flatMap((type) => idsIn(type.HasPropertySets))
      .map((set) => groupOf(set, ' (of its type)')),
  ].filter(({ rows }) => rows.length > 0);
}

function rowsOf(file: IfcFile, set: Entity, path: string[] = []): PropertyGroup['rows'] {
  if (path.length > DEEPEST) return [];
  return [set.HasProperties, set.Quantities, set.HasQuantities].flatMap(idsIn).flatMap((id) => {
    const property = file.entity(id);
    const names = [...path, textOf(property.Name)];
    const values = Object.entries(property).flatMap(([name, value]) =>
      VALUE.test(name) ? textOf(value) || [] : [],
    );
    const row: [string, string] = [names.join(' › '), values.join(' … ')];
    return values.length > 0 ? [row] : rowsOf(file, property, names);
  });
}

function materialNames(file: IfcFile, id: number, depth = 0): string[] {
  const entity = file.entity(id);
  const parts = Object.keys(entity).filter((name) => MATERIAL_PARTS.test(name));
  if (parts.length === 0 || depth > DEEPEST) return [textOf(entity.Name)];
  return parts
    .flatMap((name) => idsIn(entity[name]))
    .flatMap((part) => materialNames(file, part, depth + 1));
}
