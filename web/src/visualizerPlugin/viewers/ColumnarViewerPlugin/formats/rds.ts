import { type Column, numberColumn, type Table } from '../table.ts';
import { cutShort } from './rInput.ts';
import { firstText, type RObject, type RValue, unserialize } from './rObject.ts';

const VECTORS = ['logical', 'integer', 'double', 'complex', 'character', 'raw', 'list'];
const DAY_SECONDS = 86_400;

/** A data frame, a matrix, a vector, or a list of vectors of one length. It must be unpacked. */
export function readRds(bytes: Uint8Array): Table {
  const root = unserialize(bytes);
  if (!VECTORS.includes(root.type)) {
    const kind = firstText(root.attributes.get('class')) || root.type;
    throw new Error(`The file holds an R object of the kind "${kind}", which is no table.`);
  }
  const table = isBundle(root)
    ? { ...root, attributes: new Map(root.attributes).set('class', FRAME) }
    : root;
  const rowCount = heightOf(table);
  const labels = labelsOf(table);
  const columns = columnsOf(table, '', rowCount);
  if (labels?.type === 'character') columns.unshift(vectorColumn('Name', labels));
  return { columns, rowCount, notes: [] };
}

const FRAME: RObject = { type: 'character', values: ['data.frame'], attributes: new Map() };

function is(object: RObject, className: string): boolean {
  return object.attributes.get('class')?.values.includes(className) ?? false;
}

function isBundle({ type, values, attributes }: RObject): boolean {
  if (type !== 'list' || attributes.has('dim') || attributes.has('class')) return false;
  const heights = new Set(values.map((value) => heightOf(value as RObject)));
  return heights.size === 1 && !heights.has(0);
}

function heightOf(object: RObject): number {
  const { values, attributes } = object;
  if (is(object, 'data.frame')) {
    return object.type === 'list' && values.length > 0 ? heightOf(values[0] as RObject) : 0;
  }
  const height = Number(attributes.get('dim')?.values[0] ?? values.length);
  if (
    !Number.isInteger(height) ||
    height < 0 ||
    (values.length > 0 && values.length % height !== 0)
  ) {
    throw cutShort();
  }
  return values.length === 0 ? 0 : height;
}

function labelsOf(object: RObject): RObject | undefined {
  if (is(object, 'data.frame')) return object.attributes.get('row.names');
  return dimensionNames(object, 0) ?? object.attributes.get('names');
}

function dimensionNames({ attributes }: RObject, dimension: number): RObject | undefined {
  const names = attributes.get('dimnames');
  return names?.type === 'list' ? (names.values[dimension] as RObject | undefined) : undefined;
}

/** A column that is itself a frame or a matrix becomes several, as R prints it. */
function columnsOf(object: RObject, name: string, height: number): Column[] {
  const { values, attributes } = object;
  const below = (names: RObject | undefined, index: number): string =>
    [name, atomText(names?.values[index] ?? '') || `V${index + 1}`].filter(Boolean).join('.');
  if (is(object, 'data.frame') && object.type === 'list') {
    const names = attributes.get('names');
    return values.flatMap((each, index) => columnsOf(each as RObject, below(names, index), height));
  }
  const dimensions = attributes.get('dim')?.values.length ?? 1;
  if (dimensions > 2)
    throw new Error(`The file holds an array of ${dimensions} dimensions, which is no table.`);
  if (dimensions < 2 || height === 0) return [vectorColumn(name || 'Value', object)];
  return Array.from({ length: values.length / height }, (_, index) =>
    vectorColumn(below(dimensionNames(object, 1), index), {
      ...object,
      values: values.slice(index * height, (index + 1) * height),
    }),
  );
}

function vectorColumn(name: string, vector: RObject): Column {
  if (is(vector, 'integer64')) return integer64Column(name, vector);
  const { type, values } = vector;
  const format = formatOf(vector);
  const numeric = !format && (type === 'integer' || type === 'double');
  const plain = numberColumn(name, (row) => values[row] as number);
  function text(row: number): string {
    const value = values[row] ?? null;
    if (typeof value !== 'number') return atomText(value);
    return format?.(value) ?? plain.text(row).replace('Infinity', 'Inf');
  }
  return {
    name,
    numeric,
    text,
    // So a factor sorts by the order of its levels, and a date by time.
    value(row) {
      const value = values[row] ?? null;
      if (value === null || typeof value === 'bigint') return undefined;
      return typeof value === 'number' ? plain.value(row) : text(row);
    },
  };
}

/** For numbers that stand for something else. */
function formatOf(vector: RObject): ((value: number) => string) | undefined {
  const levels = vector.attributes.get('levels');
  if (levels) return (code) => atomText(levels.values[code - 1] ?? null);
  if (vector.type === 'logical') return (value) => (value ? 'TRUE' : 'FALSE');
  if (vector.type === 'raw') return (byte) => byte.toString(16).padStart(2, '0');
  if (is(vector, 'Date'))
    return (days) => instant(Math.floor(days) * DAY_SECONDS).replace(/ .*/, '');
  return is(vector, 'POSIXct') ? instant : undefined;
}

function instant(seconds: number): string {
  const date = new Date(Math.round(seconds * 1000));
  if (Number.isNaN(date.getTime())) return 'NA';
  return date
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, ' UTC');
}

/** The package bit64 keeps these in the bits of doubles. */
function integer64Column(name: string, { values }: RObject): Column {
  function integer(row: number): bigint | undefined {
    const bits = values[row];
    if (typeof bits === 'bigint') return bits;
    if (typeof bits !== 'number' || Object.is(bits, -0)) return undefined;
    return new BigInt64Array(Float64Array.of(bits).buffer)[0];
  }
  return {
    name,
    numeric: true,
    text: (row) => String(integer(row) ?? 'NA'),
    value: (row) => (integer(row) === undefined ? undefined : Number(integer(row))),
  };
}

/** A cell of a list is shown by its first few values. */
function atomText(value: RValue): string {
  if (value === null) return 'NA';
  if (typeof value === 'bigint') return 'NaN';
  if (typeof value !== 'object') return String(value);
  if (value.type === 'NULL') return 'NULL';
  if (value.type === 'list' || !VECTORS.includes(value.type)) {
    return `<${firstText(value.attributes.get('class')) || value.type}>`;
  }
  const { text } = vectorColumn('', value);
  const shown = value.values.slice(0, 10).map((_, index) => text(index));
  return shown.join(', ') + (value.values.length > shown.length ? ', …' : '');
}
