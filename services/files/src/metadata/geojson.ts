import { z } from 'zod';

// The structures of RFC 7946. Members that it leaves open are ignored.

export const Latitude = z.number().min(-90).max(90);
export const Longitude = z.number().min(-180).max(180);

/** Stops at the first bad element, where `z.array` would describe every one. */
export function listOf(element: z.ZodType): z.ZodArray {
  return z
    .array(z.unknown())
    .refine((list) => list.every((each) => element.safeParse(each).success));
}

const Position = z
  .tuple([Longitude, Latitude], z.unknown())
  .refine((axes) => axes.every(Number.isFinite));
const Line = listOf(Position).min(2);
const Ring = listOf(Position)
  .min(4)
  .refine((ring) => JSON.stringify(ring[0]) === JSON.stringify(ring.at(-1)));

const shape = (type: string, coordinates: z.ZodType): z.ZodObject =>
  z.object({ type: z.literal(type), coordinates });

export const Point = shape('Point', Position);

const Geometry: z.ZodType = z.discriminatedUnion('type', [
  Point,
  shape('MultiPoint', listOf(Position)),
  shape('LineString', Line),
  shape('MultiLineString', listOf(Line)),
  shape('Polygon', listOf(Ring)),
  shape('MultiPolygon', listOf(listOf(Ring))),
  z.object({ type: z.literal('GeometryCollection'), geometries: z.lazy(() => listOf(Geometry)) }),
]);

const Feature = z.object({
  type: z.literal('Feature'),
  geometry: Geometry.nullable(),
  properties: z.object({}).nullish(),
});

export const GeoJson = z.union([
  Geometry,
  Feature,
  z.object({ type: z.literal('FeatureCollection'), features: listOf(Feature) }),
]);
