import { z } from 'zod';

// The structures of RFC 7946. Members that it leaves open are ignored.

export const Latitude = z.number().min(-90).max(90);
export const Longitude = z.number().min(-180).max(180);

const Position = z.tuple([Longitude, Latitude], z.number());
const Line = z.array(Position).min(2);
const Ring = z
  .array(Position)
  .min(4)
  .refine((ring) => String(ring[0]) === String(ring.at(-1)));

const shape = (type: string, coordinates: z.ZodType): z.ZodObject =>
  z.object({ type: z.literal(type), coordinates });

export const Point = shape('Point', Position);

const Geometry: z.ZodType = z.discriminatedUnion('type', [
  Point,
  shape('MultiPoint', z.array(Position)),
  shape('LineString', Line),
  shape('MultiLineString', z.array(Line)),
  shape('Polygon', z.array(Ring)),
  shape('MultiPolygon', z.array(z.array(Ring))),
  z.object({ type: z.literal('GeometryCollection'), geometries: z.lazy(() => z.array(Geometry)) }),
]);

const Feature = z.object({
  type: z.literal('Feature'),
  geometry: Geometry.nullable(),
  properties: z.object({}).nullish(),
});

export const GeoJson = z.union([
  Geometry,
  Feature,
  z.object({ type: z.literal('FeatureCollection'), features: z.array(Feature) }),
]);
