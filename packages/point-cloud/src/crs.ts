import type { Cloud, Units } from './cloud.js';

export type Reference = Pick<Cloud, 'crs' | 'units'>;

const METRES_IN: [Units, number][] = [
  ['m', 1],
  ['ft', 0.3048],
  ['us-ft', 1200 / 3937],
];
const EPSG_UNITS: Record<number, Units> = { 9001: 'm', 9002: 'ft', 9003: 'us-ft' };
const KEYS = { model: 1024, geographic: 2048, projected: 3072, linearUnits: 3076 };
const GEOGRAPHIC_MODEL = 2;
const USER_DEFINED = 32767;

/** Takes WKT 1 and 2. The units are those of the horizontal axes. */
export function fromWkt(definition: string): Reference {
  const name = /^\s*\w+\s*\[\s*"([^"]*)"/.exec(definition)?.[1];
  if (name === undefined) return {};
  const crs = { name, definition };
  const horizontal = definition.split(/VERT_?CR?S/, 1)[0]!;
  if (!/PROJCR?S/.test(horizontal) && /GEOGCR?S/.test(horizontal)) return { crs, units: 'deg' };
  const factor = [...horizontal.matchAll(/UNIT\s*\[\s*"[^"]*"\s*,\s*([\d.]+)/g)].at(-1)?.[1];
  return { crs, units: METRES_IN.find(([, each]) => Math.abs(each - Number(factor)) < 1e-7)?.[0] };
}

/** A GeoTIFF key directory: four shorts of header, then four for each key. */
export function fromGeoKeys(directory: Buffer): Reference {
  const values = new Map<number, number>();
  for (let at = 8; at + 8 <= directory.length; at += 8) {
    const isInline = directory.readUInt16LE(at + 2) === 0;
    if (isInline) values.set(directory.readUInt16LE(at), directory.readUInt16LE(at + 6));
  }
  const isGeographic = values.get(KEYS.model) === GEOGRAPHIC_MODEL && !values.has(KEYS.projected);
  const code = values.get(isGeographic ? KEYS.geographic : KEYS.projected);
  const name = `EPSG:${code}`;
  return {
    crs: code && code !== USER_DEFINED ? { name, definition: name } : undefined,
    units: isGeographic ? 'deg' : EPSG_UNITS[values.get(KEYS.linearUnits) ?? 0],
  };
}
