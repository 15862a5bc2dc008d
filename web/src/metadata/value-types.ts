export const TYPE_LABELS: Record<string, string> = {
  string: 'Text',
  multiline_string: 'Long text',
  inline_controlled_list: 'Choice',
  number: 'Number',
  boolean: 'Yes or no',
  date: 'Date',
  xyz: 'Vector',
  wxyz: 'Quaternion',
  matrix4x4: 'Matrix',
  lla: 'Position',
  geopoint: 'GeoJSON point',
  geojson: 'GeoJSON',
  json: 'JSON',
};

type Json = Record<string, unknown>;

/** A type whose JSON is a handful of numbers, and is edited as such. */
export interface NumberGrid {
  labels: string[];
  columns: number;
  read: (value: Json) => unknown[];
  /** Keeps whatever else the old value held. */
  write: (cells: unknown[], old: Json) => unknown;
}

function named(keys: string[], labels = keys): NumberGrid {
  return {
    labels,
    columns: keys.length,
    read: (value) => keys.map((key) => value[key]),
    write: (cells, old) => ({
      ...old,
      ...Object.fromEntries(keys.map((key, at) => [key, cells[at]])),
    }),
  };
}

const coordinatesOf = ({ coordinates }: Json): unknown[] => [coordinates ?? []].flat();
const FOUR = [0, 1, 2, 3];

export const NUMBER_GRIDS: Record<string, NumberGrid | undefined> = {
  xyz: named(['x', 'y', 'z']),
  wxyz: named(['w', 'x', 'y', 'z']),
  lla: named(['lat', 'long', 'alt'], ['Latitude', 'Longitude', 'Altitude']),
  geopoint: {
    labels: ['Longitude', 'Latitude'],
    columns: 2,
    read: (value) => coordinatesOf(value).slice(0, 2),
    write: (cells, old) => ({
      ...old,
      type: 'Point',
      coordinates: [...cells, ...coordinatesOf(old).slice(2)],
    }),
  },
  matrix4x4: {
    labels: FOUR.flatMap((row) => FOUR.map((column) => `Row ${row + 1}, column ${column + 1}`)),
    columns: 4,
    read: (value) => [value].flat(2),
    write: (cells) => FOUR.map((row) => cells.slice(4 * row, 4 * row + 4)),
  },
};

/** Empty for text that is no JSON object or array. */
export function parseObject(text: string): Json {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? (value as Json) : {};
  } catch {
    return {};
  }
}

export function cellsOf(grid: NumberGrid, text: string): string[] {
  const cells = grid.read(parseObject(text));
  return grid.labels.map((_, at) => (typeof cells[at] === 'number' ? String(cells[at]) : ''));
}
