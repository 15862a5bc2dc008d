import { z } from 'zod';
import { GeoJson, Latitude, listOf, Longitude, Point } from './geojson.js';

const MAX_VALUE_BYTES = 400_000;
const MAX_JSON_DEPTH = 100;
const MAX_QUOTED = 60;

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const DATE = /^(\d{4})(-?)(\d\d)\2(\d\d)(?:[T ](.+))?$/;
const TIME =
  /^([01]\d|2[0-3])(:?[0-5]\d(:?[0-5]\d([.,]\d+)?)?)?(Z|[+-]([01]\d|2[0-3])(:?[0-5]\d)?)?$/;

interface ValueType {
  expected: string;
  accepts: (text: string) => boolean;
}

const TEXT: ValueType = { expected: 'text', accepts: () => true };
const Xyz = z.object({ x: z.number(), y: z.number(), z: z.number() });

const VALUE_TYPES = new Map<string, ValueType>(
  Object.entries({
    string: TEXT,
    multiline_string: TEXT,
    inline_controlled_list: TEXT,
    number: { expected: 'a number', accepts: isNumber },
    boolean: { expected: 'true or false', accepts: (text: string) => /^(true|false)$/i.test(text) },
    date: {
      expected: 'an ISO 8601 date, such as 2026-03-31 or 2026-03-31T12:00:00Z',
      accepts: isDate,
    },
    json: json(`JSON of at most ${MAX_JSON_DEPTH} levels`, z.unknown()),
    xyz: json('a JSON object with the numbers x, y and z', Xyz),
    wxyz: json('a JSON object with the numbers w, x, y and z', Xyz.extend({ w: z.number() })),
    lla: json(
      'a JSON object with the numbers lat (±90), long (±180) and alt',
      z.object({ lat: Latitude, long: Longitude, alt: z.number() }),
    ),
    matrix4x4: json(
      'a JSON array of four arrays of four numbers',
      listOf(listOf(z.number()).length(4)).length(4),
    ),
    geopoint: json('a GeoJSON Point, with the longitude first', Point),
    geojson: json('a GeoJSON geometry, feature or feature collection', GeoJson),
  }),
);

/** Why the text is no value of the type, if it is none. Values are checked, never rewritten. */
export function valueFault(type: string, text: string): string | undefined {
  const known = VALUE_TYPES.get(type);
  if (!known) return `${quote(type)} is not one of the types ${[...VALUE_TYPES.keys()].join(', ')}`;
  if (Buffer.byteLength(text) > MAX_VALUE_BYTES)
    return `The value is over ${MAX_VALUE_BYTES} bytes`;
  return text === '' || known.accepts(text) ? undefined : `${quote(text)} is not ${known.expected}`;
}

export function quote(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text);
}

function isNumber(text: string): boolean {
  return NUMBER.test(text) && Number.isFinite(Number(text));
}

function isDate(text: string): boolean {
  const [, year, , month, day, time = '00'] = DATE.exec(text) ?? [];
  return z.regexes.date.test(`${year}-${month}-${day}`) && TIME.test(time);
}

function json(expected: string, shape: z.ZodType): ValueType {
  const accepts = (text: string): boolean => {
    try {
      const value: unknown = JSON.parse(text);
      return fitsWithin(value, MAX_JSON_DEPTH) && shape.safeParse(value).success;
    } catch {
      return false;
    }
  };
  return { expected, accepts };
}

function fitsWithin(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => fitsWithin(inner, levels - 1));
}
